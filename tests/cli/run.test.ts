import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacks } from "../engines/tools.js";
import { makeWav } from "../io/make-wav.js";
import { MAIN, polezero, ROOT, workFolder } from "./command.js";

const AVERAGE = "moving-average length=2";
const LOWPASS = "butterworth lowpass order=2 cutoff=1";
const run = (spec: string, input: string | Uint8Array, ...words: string[]) =>
  polezero(["run", spec, "-", ...words], { input });
const cellsOf = (csv: string) =>
  csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));

describe("the ECG", () => {
  const scipy = JSON.parse(readFileSync(join(ROOT, "tests/vectors/ecg.json"), "utf8"));
  const spec = "butterworth highpass order=2 cutoff=0.5 | notch frequency=60 q=30";
  const words = ["run", spec, join(ROOT, "examples/ecg/mitbih-208.csv"), "--rate", "360"];

  test.each([
    ["sosfilt", [], scipy.forwards],
    ["sosfiltfilt", ["--zero-phase"], scipy.bothWays],
  ])("agrees with SciPy's %s within 1e-9 of its peak", (_, extra, expected: number[]) => {
    const output = cellsOf(polezero([...words, ...extra]).stdout).map(Number);
    expect(output).toHaveLength(108000);
    const error = Math.max(...expected.map((value, index) => Math.abs(value - output[index * scipy.stride])));
    expect(error).toBeLessThan(1e-9 * Math.max(...expected.map(Math.abs)));
  });

  test.skipIf(lacks("cc"))("is cleaned by the example, with the same bytes from V8 and wasm3", () => {
    const { status, stdout } = spawnSync(process.execPath, [join(ROOT, "dist/examples/ecg/clean.js")]);
    expect([status, `${stdout}`]).toEqual([0, expect.stringContaining("identical bits")]);
    const written = (name: string) => readFileSync(join(ROOT, "output", name), "utf8");
    expect(written("ecg-clean.csv").split("\n")).toHaveLength(108001);
    expect(written("ecg-clean-wasm3.csv") === written("ecg-clean.csv")).toBe(true);
    expect(written("ecg.svg")).toMatch(/^<svg.*MLII, after/s);
  });
});

test("time and text pass through, and empty cells are held and counted", () => {
  const { status, stdout, stderr } = run(AVERAGE, "Time;a;b;note\n0,00;2;4;x\n0,25;;8;=y\n0,50;6;NaN;\n");
  expect([status, stdout]).toEqual([0, "Time,a,b,note\n0.00,1,2,x\n0.25,2,6,'=y\n0.50,4,8,\n"]);
  expect(stderr).toMatch(/4 Hz, from the span of time column "Time".*Not filtered: .*"note".*2 samples held/s);
});

describe("the sample rate", () => {
  const timed = "time,x\n0,1\n0.1,2\n0.2,3\n";

  test("is the one given, else the one stated, and a contradiction gets a warning", () => {
    const measured = run(LOWPASS, timed);
    expect(run(LOWPASS, timed, "--rate", "10")).toMatchObject({
      stdout: measured.stdout,
      stderr: expect.not.stringContaining("warning"),
    });
    expect(run(LOWPASS, timed, "--rate", "20").stderr).toMatch(/20 Hz, from --rate.*contradicts it: 10 Hz/s);
    expect(run(LOWPASS, `# fs=20\n${timed}`).stderr).toMatch(/20 Hz, from the comment on line 1.*contradicts/s);
    expect(run(LOWPASS, makeWav({ samples: [1] }), "--rate", "20").stderr).toMatch(/8000 Hz by the WAV header/);
  });

  test("is asked for only if it is needed", () => {
    const unitless = "timer,x\n0,2\n8.5,4\n";
    expect(run(LOWPASS, unitless)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/"timer".*--rate/),
    });
    expect(run(AVERAGE, unitless)).toMatchObject({ status: 0, stdout: "timer,x\n0,1\n8.5,3\n" });
  });

  test.each([
    ["decimate factor=3", 2, 3],
    ["interpolate factor=4", 0, 1 / 4],
    ["interpolate factor=2 | decimate factor=5", 2, 5 / 2],
    ["decimate factor=4 | interpolate factor=2", 3, 2],
    ["decimate factor=2 | decimate factor=3", 5, 6],
  ])("changes with %s, and times keep step", (spec, firstRow, rowsPerFrame) => {
    const rows = Array.from({ length: 12000 }, (_, row) => `${row / 8},1,row ${row}\n`);
    const output = cellsOf(run(spec, `time,x,label\n${rows.join("")}`).stdout).slice(1);
    const expected = Array.from({ length: 12000 / rowsPerFrame }, (_, frame) => firstRow + frame * rowsPerFrame);
    expect(output.map(([time, , label]) => `${time} ${label}`)).toEqual(
      expected.map((row) => `${row / 8} row ${Math.min(Math.floor(row), 11999)}`),
    );
    expect(Number(output.at(-1)![1])).toBeCloseTo(1, 1);
  });

  test("no decimated output comes before the input that caused it", () => {
    const rows = Array.from({ length: 40 }, (_, row) => `${row},${+(row === 19)}\n`);
    const output = cellsOf(run("decimate factor=10", `time (s),x\n${rows.join("")}`).stdout).slice(1);
    expect(output.find(([, value]) => value !== "0")![0]).toBe("19");
  });
});

describe("fixed point", () => {
  test("scales by fullScale, and holds missing values", () => {
    const { stdout, stderr } = run(AVERAGE, "1000\nNaN\n-3000\n", "--format", "q15", "--full-scale", "4096");
    expect(stdout).toBe("500\n1000\n-1000\n");
    expect(stderr).toMatch(/^warning: 1 sample held[^\n]*\n$/);
  });

  test("warns of input beyond full scale or far below it, and of clipped output", () => {
    expect(run(AVERAGE, "1000\n-3000\n", "--format", "q31").stderr).toMatch(/2 input samples beyond.*fullScale 4096/);
    expect(run(AVERAGE, "0.0001\n", "--format", "q15").stderr).toMatch(/only reaches 0.0001.*fullScale/);
    expect(run(AVERAGE, "a,b\n0.5,0.0001\n", "--format", "q15").stderr).toMatch(/column "b" only reaches.*--columns/);
    expect(run("transfer b=4", "0.5\n0.1\n", "--format", "q15").stderr).toMatch(/1 output sample clipped in q15/);
  });
});

test("complex samples take two columns", () => {
  const timesJ = (complex: boolean) => JSON.stringify({ complex, stages: [{ type: "transfer", b: [[0, 1]] }] });
  expect(run(timesJ(false), "x,n\n2,a\n").stdout).toBe("x_re,x_im,n\n0,2,a\n");
  expect(run(timesJ(true), "i,q\n2.5,3\n").stdout).toBe("i,q\n-3,2.5\n");
  expect(run(timesJ(true), "1\n")).toMatchObject({ status: 2, stderr: expect.stringMatching(/re and im/) });
});

describe("WAV", () => {
  test.each([8, 16, 24, 32])("of %d bits keeps its encoding, and channels that are not chosen", (bits) => {
    const work = workFolder();
    work.write("in.wav", makeWav({ samples: [20, 7, -9, 40, 8, -128, 60, 9, 127], bits, channels: 3 }));
    expect(work.polezero(["run", AVERAGE, "in.wav", "-o", "out.WAV", "--columns", "1"]).status).toBe(0);
    expect(work.readBytes("out.WAV")).toEqual(
      makeWav({ samples: [10, 7, -9, 30, 8, -128, 50, 9, 127], bits, channels: 3 }),
    );
  });

  test("comes from CSV and goes back without loss, also through pipes", () => {
    const work = workFolder();
    work.write("in.csv", "time,a,b\n0,0.1,2000\n0.001,-0.3,4\n");
    work.polezero(["run", "transfer b=1", "in.csv", "-o", "out.wav"]);
    const back = work.polezero(["run", "transfer b=1", "out.wav"]);
    expect(back).toMatchObject({ stdout: "0.1,2000\n-0.3,4\n", stderr: "Sample rate: 1000 Hz, from the WAV header\n" });
    const piped = run("transfer b=1", work.readBytes("out.wav"), "--as", "wav", "--wav-encoding", "pcm16");
    expect(piped.stderr).toMatch(/2 samples clipped in pcm16/);
    expect(piped.bytes).toEqual(makeWav({ samples: [3277, 32767, -9830, 32767], channels: 2, rate: 1000, length: -1 }));
  });

  test("of PCM takes --full-scale for the size of a table's numbers", () => {
    const { bytes } = run(
      "transfer b=1",
      "1024\n-2048\n",
      "--rate",
      "8000",
      "--as",
      "wav",
      "--wav-encoding",
      "pcm16",
      "--full-scale",
      "2048",
    );
    expect(bytes).toEqual(makeWav({ samples: [16384, -32768], length: -1 }));
  });

  test("gets the new rate", () => {
    const { bytes } = run("decimate factor=4", makeWav({ samples: Array(40).fill(0) }), "--as", "wav");
    expect([bytes.readUInt32LE(24), bytes.length]).toEqual([2000, 44 + 20]);
  });
});

test("a serial log is resampled and filtered with its layout kept, in a code page that browsers lack", () => {
  const log = (rows: string) => Buffer.from(`# fs=8, 20 \xf8C\r\nt;x\r\n${rows.replaceAll(" ", "\r\n")}\r\n`, "latin1");
  const words = ["--keep-layout", "--resample", "--stray-lines", "skip", "--encoding", "cp437"];
  const { bytes } = run(AVERAGE, log("0;1 RESET 0,125;2 0,375;6 0,5;1"), ...words);
  expect(bytes.toString("latin1")).toBe(log("0;0,5 RESET 0,125;1,5 0,25;3 0,375;5 0,5;3,5").toString("latin1"));
});

test("too many columns are refused with the file's name and the way out", () => {
  const wide = `${"1,".repeat(99_999)}1\n`.repeat(2);
  expect(run(AVERAGE, wide).stderr).toMatch(/standard input has 100,000 columns.*65,536.*--columns/);
});

test.runIf(process.platform === "linux")("runs with little address space, and keeps its exit status", () => {
  const limited = (spec: string) =>
    spawnSync("sh", ["-c", 'ulimit -v 2000000; exec "$@"', "sh", process.execPath, MAIN, "run", spec, "-"], {
      input: "2\n",
    });
  expect([`${limited(AVERAGE).stdout}`, limited("nothing").status]).toEqual(["1\n", 2]);
});

test("a spec file may have a byte-order mark and Windows line ends", () => {
  const work = workFolder();
  work.write("spec.json", '\ufeff{\r\n"gain": 2,\r\n"stages": [{ "type": "moving-average", "length": 2 }]\r\n}\r\n');
  expect(work.polezero(["run", "spec.json", "-"], { input: "1\n2\n" }).stdout).toBe("1\n3\n");
});

test.each<[string[], RegExp]>([
  [["butterworth lowpass order=2 cutoff=600", "in.csv", "--rate", "1000"], /cutoff.*600.*500/],
  [["missing.json", "in.csv"], /cannot read missing.json/],
  [["deep.json", "in.csv"], /nested too deeply/],
  [[AVERAGE, "missing.csv"], /cannot read missing.csv/],
  [[AVERAGE, "."], /is a folder/],
  [[AVERAGE, "in.csv", "--engine", "v9"], /unknown engine/],
  [[AVERAGE, "in.csv", "--channels", "2"], /--channels is 2.*1 column/],
  [[AVERAGE, "in.csv", "--zero-phase", "--engine", "qemu-stm32"], /board cannot/],
  [[LOWPASS, "in.csv", "--rate", "10", "--zero-phase"], /10/],
  [["in.csv", AVERAGE], /in.csv looks like a recording.*SPEC comes first/],
  [["moving-average", "length=2", "in.csv"], /too many arguments[^]*in quotes/],
  [[AVERAGE, "in.csv", "--as", "wav"], /--rate/],
  [[AVERAGE, "in.csv", "--plot", "out"], /same file/],
  [[AVERAGE, "in.csv", "--plot", "in.csv/plot.svg"], /cannot write in.csv\/plot.svg: not a directory/],
])("run %j exits with 2 and writes nothing", (words, message) => {
  const work = workFolder();
  work.write("in.csv", "1\n2\n");
  work.write("deep.json", "[".repeat(100000));
  expect(work.polezero(["run", ...words, "-o", "out"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(work.list()).toEqual(["deep.json", "in.csv"]);
});

test.each(["inspect", "run", "design", "analyze", "golden", "verify", "bake", "push"])(
  "%s --help shows an example",
  (command) => {
    expect(polezero([command, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`  polezero ${command} `),
    });
  },
);
