import { expect, test } from "vitest";
import { lacks } from "../engines/tools.js";
import { workFolder } from "./command.js";

const LOWPASS = ["butterworth lowpass order=4 cutoff=100", "--rate", "1000"];

function recorded(...words: string[]) {
  const work = workFolder();
  expect(work.polezero(["golden", ...LOWPASS, "-o", "good.json", ...words]).status).toBe(0);
  return { work, file: JSON.parse(work.read("good.json")) };
}

test("a golden file holds spec, input and exact output, one frame a line", () => {
  const work = workFolder();
  work.write("in.csv", "time,a,b\n0,0.2,-0\n0.5,,4\n1,9,9\n");
  work.polezero(["golden", "moving-average length=2", "in.csv", "--frames", "2", "-o", "file.json"]);
  const text = work.read("file.json");
  expect(JSON.parse(text)).toMatchObject({
    version: 1,
    arithmetic: 1,
    spec: { sampleRate: 2, channels: 2 },
    counts: { held: 1 },
  });
  expect(text).toContain('"input": [\n    0.2, "-0",\n    "NaN", 4\n  ],\n  "output": [\n    0.1, 0,\n    0.2, 2\n  ]');
  // As another tool might save it.
  const reordered = { ...JSON.parse(text), spec: Object.fromEntries(Object.entries(JSON.parse(text).spec).reverse()) };
  work.write("saved.json", `\ufeff${JSON.stringify(reordered, null, 1).replaceAll("\n", "\r\n")}`);
  expect(work.polezero(["verify", "file.json", "saved.json"])).toMatchObject({ status: 0, stdout: "" });
});

test("without an input it is the same each time", () => {
  const { work, file } = recorded();
  expect(work.polezero(["golden", ...LOWPASS, "-o", "-"]).stdout).toBe(work.read("good.json"));
  expect([file.input.length, file.input[0], file.input[1]]).toEqual([1024, 0.5, 0]);
});

test("in fixed point it holds whole numbers, scaled by fullScale", () => {
  const words = ["golden", "transfer b=0.5", "-", "--format", "q15", "--full-scale", "1024", "-o", "-"];
  const file = JSON.parse(workFolder().polezero(words, { input: "512\n-1024\n" }).stdout);
  expect(file).toMatchObject({ input: [16384, -32768], output: [8192, -16384] });
});

test.skipIf(lacks("cc"))("a mismatch names file, engine, frame, channel, both values and their distance", () => {
  const { work, file } = recorded("--channels", "2", "--format", "f32");
  const actual = file.output[41];
  const bits = new Int32Array(Float32Array.of(actual).buffer);
  bits[0] += 3;
  const expected = (file.output[41] = new Float32Array(bits.buffer)[0]);
  work.write("<bad>.json", JSON.stringify(file));
  const { status, stderr } = work.polezero([
    "verify",
    "<bad>.json",
    "good.json",
    "--engine",
    "v8,wasm3",
    "--junit",
    "out.xml",
  ]);
  expect(status).toBe(1);
  for (const engine of ["v8", "wasm3"]) {
    expect(stderr).toContain(
      `<bad>.json on ${engine}: first at frame 20, channel 1: expected ${expected}, got ${actual}, 3 ULP`,
    );
    expect(stderr).toMatch(new RegExp(`ok +good.json on ${engine}`));
  }
  expect(work.read("out.xml")).toMatch(
    /<testsuites [^>]*tests="4" failures="2" errors="0".*name="&#60;bad&#62;.json".*<failure message="first at frame 20/s,
  );
});

test("a changed spec exits with 1, and a file that cannot be replayed with 2", () => {
  const { work, file } = recorded();
  file.spec.stages[0].cutoff = 101;
  work.write("changed.json", JSON.stringify(file));
  const changed = work.polezero(["verify", "changed.json"]);
  expect(changed).toMatchObject({ status: 1, stderr: expect.stringMatching(/first at frame 0.*spec was changed/) });
  const missing = work.polezero(["verify", "missing.json", "good.json", "--junit", "-"]);
  expect(missing).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cannot read missing.json.*ok +good.json/s),
  });
  expect(missing.stdout).toContain('tests="2" failures="0" errors="1"');
  expect(work.polezero(["verify", "good.json", "--junit", "good.json"]).status).toBe(2);
});

test("a baked module passes its own golden file and fails another's", () => {
  const { work } = recorded();
  work.polezero(["bake", ...LOWPASS, "-o", "baked.wasm"]);
  work.polezero(["golden", ...LOWPASS.with(2, "1001"), "-o", "other.json"]);
  expect(work.polezero(["verify", "good.json", "--module", "baked.wasm"]).status).toBe(0);
  work.polezero(["bake", ...LOWPASS, "-o", "baked.h"]);
  expect(work.polezero(["verify", "good.json", "--module", "baked.h"]).status).toBe(0);
  expect(work.polezero(["verify", "other.json", "--module", "baked.wasm"]).status).toBe(1);
  expect(work.polezero(["verify", "good.json", "--module", "other.json"]).status).toBe(2);
});

test("a file too large to verify is not made", () => {
  const work = workFolder();
  const result = work.polezero(["golden", ...LOWPASS, "--frames", "1000000000", "-o", "big.json"]);
  expect([result.status, result.stderr, work.list()]).toEqual([2, expect.stringMatching(/at most 7,000,000/), []]);
});
