import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { noise } from "../support/signals.js";
import { MAIN, polezero, ROOT, workFolder } from "./command.js";

test("finds the 60 Hz hum of the MIT-BIH record, and takes no heartbeat for a spike", () => {
  const { stdout, stderr } = polezero(["inspect", join(ROOT, "examples/ecg/mitbih-208.csv"), "--json"]);
  const { columns, ...recording } = JSON.parse(stdout);
  expect([recording, stderr]).toMatchObject([{ sampleRate: 360, rows: 108000 }, ""]);
  expect(columns).toMatchObject([
    { name: "MLII", spikes: { count: 0 }, suggestion: expect.stringMatching(/notch frequency=60 q=30$/) },
  ]);
  // SciPy's welch, in segments of 4096, puts the peak 15.4 dB over the median of the 65 bins around it.
  expect(columns[0].peaks[0]).toMatchObject({
    frequency: expect.closeTo(60, 1),
    prominenceDb: expect.closeTo(15.4, 0),
  });
});

test("the command that it prints runs as it stands, and removes the hum", () => {
  const work = workFolder();
  const rows = Array.from(noise(4000, 1), (value, n) => `${n};${500 + value + Math.sin(0.1 * Math.PI * n)};${value}\n`);
  work.write("it's a log.csv", `7\n${rows.join("")}`);
  const reading = ["--skip", "1", "--no-header", "--time-column", "1", "--time-unit", "ms"];
  const { stdout } = work.polezero(["inspect", "it's a log.csv", ...reading, "--plot", "raw.svg"]);
  expect(stdout).toMatch(/1000 Hz.*even.*Column 2.*mains hum.*Column 3.*Suggestion +none/s);
  expect(work.read("raw.svg")).toContain(">50 Hz<");
  const command = /Try +polezero (.*)/.exec(stdout)![1];
  expect(spawnSync("sh", ["-c", `"${process.execPath}" "${MAIN}" ${command}`], { cwd: work.folder }).status).toBe(0);
  const after = JSON.parse(work.polezero(["inspect", "filtered.csv", ...reading.slice(2), "--json"]).stdout);
  expect(after.columns).toMatchObject([{ peaks: [] }, { peaks: [] }]);
});

test("without a rate, it says so and gives cycles a sample; a name cannot drive the terminal", () => {
  const input = `a\x1bc\n${Array.from(noise(2000), (value, n) => value + Math.sin(0.1 * Math.PI * n)).join("\n")}`;
  const { status, stdout } = polezero(["inspect", "-"], { input });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/not known.*a\ufffd.*0\.05\d* cycles a sample.*--rate/s)]);
});

describe("the Try command", () => {
  const hum = Array.from(noise(2000), (value, n) => value + Math.sin(0.1 * Math.PI * n));

  function runTry(work: ReturnType<typeof workFolder>, args: string[]) {
    const command = /Try +polezero (.*)/.exec(work.polezero(["inspect", "--rate", "1000", ...args]).stdout)![1];
    return spawnSync("bash", ["-c", `"${process.execPath}" "${MAIN}" ${command}`], { cwd: work.folder }).status;
  }

  test.each([
    ["-x.csv", "filtered.csv"],
    ["a\tb $HOME's.csv", "filtered.csv"],
    ["table.wav", "filtered.csv"],
    ["filtered.csv", "filtered-again.csv"],
  ])("runs for a file named %j, and leaves it as it is", (name, output) => {
    const work = workFolder();
    work.write(name, hum.join("\n"));
    expect(runTry(work, ["--", name])).toBe(0);
    expect(work.read(output).trim().split("\n")).toHaveLength(2000);
    expect(work.read(name)).toBe(hum.join("\n"));
  });

  test("carries every --where", () => {
    const work = workFolder();
    const rows = hum.flatMap((value) => [`left arm,raw,${value}`, "left arm,mean,7", "leg,raw,9"]);
    work.write("log.csv", `place,kind,value\n${rows.join("\n")}`);
    expect(runTry(work, ["log.csv", "--where", "place=left arm", "--where", "kind=raw"])).toBe(0);
    expect(work.read("filtered.csv").trim().split("\n")).toHaveLength(2001);
  });
});
