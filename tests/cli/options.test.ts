// What all commands do alike with their options and their output files.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { MAIN, ROOT, workFolder } from "./command.js";

const SMOOTH = "format=f32 | exponential alpha=0.5";
const GOLDEN = `${ROOT}tests/golden/files/rc.q15.json`;

test("verify refuses a second --module, and replays on every --engine", () => {
  const work = workFolder();
  expect(work.polezero(["verify", GOLDEN, "--module", "a.c", "--module", "b.c"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--module is already a.c/),
  });
  expect(work.polezero(["verify", GOLDEN, "--engine", "absent", "--engine", "v8"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/unknown engine "absent"/),
  });
});

test("the last value of any other option counts, and the user is told", () => {
  const words = ["design", SMOOTH, "--rate", "100", "--rate", "200", "--format", "q15", "--format", "f64"];
  const { stdout, stderr } = workFolder().polezero([...words, "--channels", "2", "--channels", "2"]);
  expect(JSON.parse(stdout).spec).toMatchObject({ sampleRate: 200, format: "f64" });
  expect(stderr.trim().split("\n")).toEqual([
    "warning: --rate is given more than once; 200 is used, and 100 is not",
    "warning: --format is given more than once; f64 is used, and q15 is not",
  ]);
});

test.each([
  [["bake", SMOOTH, "-o", "new/deep/hum.c"], "new/deep/hum.h"],
  [["run", SMOOTH, "in.csv", "-o", "new/out.csv", "--plot", "new/plots/out.svg"], "new/plots/out.svg"],
  [["verify", GOLDEN, "--junit", "new/results.xml"], "new/results.xml"],
])("%j makes the folder of its output", (words, file) => {
  const work = workFolder();
  work.write("in.csv", "x\n1\n3\n2\n");
  expect(work.polezero(words).status).toBe(0);
  expect(existsSync(work.path(file))).toBe(true);
});

test("a command that fails leaves no new folder behind", () => {
  const work = workFolder();
  work.write("in.csv", `x\n${"0.5\n0.25\n".repeat(100_000)}oops\n`);
  expect(work.polezero(["run", SMOOTH, "in.csv", "-o", "new/deep/out.csv"]).stderr).toMatch(/line 200002/);
  expect(work.list()).toEqual(["in.csv"]);
});

test.runIf(process.platform === "linux")(
  "a command that runs out of memory gives advice that its user can take",
  () => {
    const words = [process.execPath, MAIN, "run", "moving-average length=1000000", "-", "--no-header"];
    const input = `${Array(60).fill(0.5)}\n`.repeat(2);
    const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -v 1300000; exec "$@"', "sh", ...words], { input });
    expect([status, `${stderr}`]).toEqual([
      2,
      expect.stringMatching(/no memory for \d+ more bytes; use fewer channels/),
    ]);
  },
);
