// Tuning at the command line, and in golden files.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatWarnings, measureFormat, summarize } from "../../host/analysis/measure/index.js";
import { zeroPhase } from "../../host/analysis/zero-phase.js";
import { exportHeader } from "../../host/backends/export/index.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { openEngine } from "../../host/engines/open.js";
import { parseGolden } from "../../host/golden/file.js";
import { ownInput, recordGolden } from "../../host/golden/record.js";
import { replayGolden } from "../../host/golden/replay.js";
import { formatRows } from "../../host/view/wording.js";
import { polezero, ROOT, workFolder } from "../cli/command.js";
import { moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();
const engine = await openEngine("v8");
const NOTCH = "notch frequency=100 q=5 tune=80,160";
const design = (line: string) => designFilter(module, `sampleRate=1000 ${line}`);
const columnOf = (csv: string, index: number, separator = ",") =>
  csv
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => line.split(separator)[index]);
const run = (spec: string, input: string, ...options: string[]) =>
  polezero(["run", spec, "-", "--rate", "1000", ...options], { input });

describe("run --tune", () => {
  test.each(["f64", "f32", "q31", "q15"])("leaves -50 dB of a tone that rises from 80 to 160 Hz, in %s", (format) => {
    const rows = Array.from({ length: 4000 }, (_, frame) => {
      const time = frame / 1000;
      return [80 + 20 * time, 0.5 * Math.sin(2 * Math.PI * (80 * time + 10 * time ** 2))];
    });
    const input = `hz,x\n${rows.join("\n")}\n`;
    const { stdout, stderr } = run(NOTCH.replace("100", "80"), input, "--tune", "hz", "--format", format);
    expect(stderr).toBe('Sample rate: 1000 Hz, from --rate\nNot filtered: column "hz"\n');
    expect(columnOf(stdout, 0)).toEqual(columnOf(input, 0));
    expect(20 * Math.log10(peakOf(columnOf(stdout, 1).slice(500).map(Number)) / 0.5)).toBeLessThan(-50);
  });

  test("sets each stage before its row, as the API does, and counts what it limits", () => {
    const line = `${NOTCH} | median length=3 | rc cutoff=50 tune=10,200 | decimate factor=2`;
    const signal = noise(40);
    const notches = [...noise(40, 30, 2)].map((hz, row) => [NaN, 1e6, -3][row - 5] ?? 120 + hz);
    const cutoffs = [...noise(40, 50, 3)].map((hz) => 100 + hz);
    const rows = notches.map((hz, row) => [cutoffs[row], signal[row], Number.isNaN(hz) ? "" : hz].join(";"));
    const input = `cutoff;x;motor (Hz)\n${rows.join("\n").replaceAll(".", ",")}\n`;
    const filter = new Filter(module, design(`| ${line}`));
    const expected = notches.flatMap((hz, row) => {
      filter.tune(hz, 0);
      filter.tune(cutoffs[row], 1);
      return [...filter.process(signal.subarray(row, row + 1))];
    });
    for (const options of [
      ["--tune", "motor,1"],
      ["--tune", "3", "--tune", "cutoff"],
    ]) {
      const { stdout, stderr } = run(line, input, ...options);
      expect(columnOf(stdout, 1).map(Number)).toEqual(expected);
      expect(stderr).toMatch(/3 tunings limited/);
    }
  });

  test("is pointed to if it is left out", () => {
    expect(run(NOTCH, "x\n1\n").stderr).toContain("stays at the spec's frequency; --tune COLUMN");
  });

  test("takes a channel of a WAV file", () => {
    const work = workFolder();
    work.write("in.csv", `x,hz\n${[...noise(20)].map((x, row) => [x, 90 + (row % 7)]).join("\n")}\n`);
    work.polezero(["run", "transfer b=1", "in.csv", "--rate", "1000", "-o", "in.wav"]);
    const [table, wav] = ["in.csv", "in.wav"].map((name) =>
      work.polezero(["run", NOTCH, name, "--rate", "1000", "--tune", "2"]).stdout.trimEnd().split("\n"),
    );
    expect(wav.slice(-20)).toEqual(table.slice(1));
  });

  test.each([
    [NOTCH, ["--tune", "rpm"], /--tune: there is no column "rpm"; the columns are "hz", "x"/],
    [NOTCH, ["--tune", "hz,hz"], /--tune names 2 columns, but the spec has 1 tunable stage/],
    [`${NOTCH} | ${NOTCH}`, ["--tune", "hz"], /--tune names 1 column, but the spec has 2 tunable stages/],
    [NOTCH, ["--tune", "hz", "--columns", "hz,x"], /--tune and --columns both name column "hz"/],
    [NOTCH, ["--tune", "hz", "--zero-phase"], /--zero-phase .* cannot take --tune/],
    [NOTCH, ["--tune", "hz"], /line 32: "fast" in column "hz" is not a frequency/],
    ["notch frequency=100 q=5", ["--tune", "hz"], /--tune needs a tunable stage/],
    ["notch frequency=100 q=5 tune=160,80", ["--tune", "hz"], /tune.*160/],
    ["notch frequency=100 q=5 tune=80,500", ["--tune", "hz"], /tune.*500/],
    ["notch frequency=50 q=5 tune=80,160", ["--tune", "hz"], /50.*80|80.*50/],
    ["fir taps=9 cutoff=100 tune=80,160", ["--tune", "hz"], /tune/],
  ])("refuses %s with %j, and writes nothing", (spec, options, message) => {
    const work = workFolder();
    const input = `hz,x\n${[...noise(30)].map((x) => `100,${x}\n`).join("")}fast,0.1\n100,0.2\n`;
    const { status, stderr } = work.polezero(["run", spec, "-", "--rate", "1000", "-o", "out.csv", ...options], {
      input,
    });
    expect(stderr).toMatch(message);
    expect([status, work.list()]).toEqual([2, []]);
  });
});

describe("the example of a motor", () => {
  const folder = join(ROOT, "examples/motor");

  test("is what its script prints", () => {
    const printed = execFileSync(process.execPath, [join(ROOT, "dist/examples/motor/simulate.js")], {
      encoding: "utf8",
    });
    expect(printed).toBe(readFileSync(join(folder, "gyro.csv"), "utf8"));
  });

  test("loses its shaking only if the notches follow", () => {
    // Second differences leave out the slow motion.
    const shaking = (...options: string[]) => {
      const gyro = columnOf(polezero(["run", "filter.json", "gyro.csv", ...options], { cwd: folder }).stdout, 2).map(
        Number,
      );
      return peakOf(gyro.slice(200, -2).map((value, row) => value - 2 * gyro[row + 201] + gyro[row + 202]));
    };
    expect(shaking("--tune", "motor_hz")).toBeLessThan(shaking("--columns", "gyro_dps") / 20);
  });
});

describe("a golden file", () => {
  const record = async (line: string) => (await recordGolden(engine, design(line), ownInput(design(line), 64))).text;
  async function replay(file: object) {
    const golden = parseGolden(JSON.stringify(file));
    return replayGolden(engine, designFilter(module, golden.spec as Spec), golden);
  }

  test("of golden --tune holds the column as f32, and verifies", () => {
    const work = workFolder();
    work.write("log.csv", "hz,x\n90.1,0.5\n,0.25\n200,-0.5\n100.00000001,0.125\n110,0\n");
    const words = ["golden", NOTCH, "log.csv", "--rate", "1000", "--tune", "hz", "--frames", "4", "-o", "g.json"];
    expect(work.polezero(words).stderr).toMatch(/2 tunings limited/);
    expect(JSON.parse(work.read("g.json"))).toMatchObject({
      version: 2,
      counts: { limited: 2 },
      input: [0.5, 0.25, -0.5, 0.125],
      tuning: [90.1, "NaN", 200, 100],
    });
    expect(work.polezero(["verify", "g.json"]).status).toBe(0);
    expect(work.polezero(words.toSpliced(2, 1)).stderr).toMatch(/--tune names a column of INPUT, and none is given/);
  });

  test("without tuning is version 1, to the byte", async () => {
    const released = readFileSync(join(ROOT, "tests/golden/files/notch.q15.json"), "utf8");
    expect(await record("format=q15 | notch frequency=60 q=5")).toBe(released);
  });

  test("of a tunable spec with no column covers the range", async () => {
    const { tuning, counts } = parseGolden(await record(`| ${NOTCH}`));
    for (let hz = 80; hz <= 160; hz += 10) expect(tuning!.some((used) => Math.abs(used - hz) < 5)).toBe(true);
    expect(counts.limited).toBe(tuning!.filter((hz) => !(hz >= 80 && hz <= 160)).length);
  });

  test("shows a change to its frequencies or its count", async () => {
    const file = JSON.parse(await record(`| ${NOTCH}`));
    expect(await replay(file)).toBeUndefined();
    expect(await replay({ ...file, tuning: file.tuning.with(20, 81) })).toMatch(/first at frame 2[01]/);
    expect(await replay({ ...file, counts: { ...file.counts, limited: 0 } })).toMatch(/expected 0 limited tunings/);
    await expect(replay({ ...file, tuning: file.tuning.slice(1) })).rejects.toThrow(
      /63 values.*64 frames and 1 tunable/,
    );
    await expect(replay({ ...file, tuning: undefined })).rejects.toThrow(/tuning is missing/);
    await expect(replay({ ...file, version: 1 })).rejects.toThrow(/the field "tuning" is not known/);
    await expect(replay({ ...file, version: 3 })).rejects.toThrow(/needs a newer polezero/);
  });
});

describe("the error of a tunable filter", () => {
  const line = (format: string) => `format=${format} | biquad frequency=200 q=8 tune=0.5,450`;

  test.each([0.5, 450])("covers what noise finds at %d Hz", (hz) => {
    const input = Float32Array.from(noise(8000, 0.25));
    const [single, double] = ["f32", "f64"].map((format) => new Filter(module, design(line(format))));
    for (const filter of [single, double]) filter.tune(hz);
    const found = peakOf(differences(single.process(input), double.process(Float64Array.from(input))));
    expect(measureFormat(module, single.design).worstError).toBeGreaterThan(found);
  });

  test("has the headroom of the worst frequency, and analyze says so", () => {
    // The stage after it passes nothing at 400 Hz, but lets the resonance through at 20.
    const spec = "biquad frequency=400 q=8 tune=20,450 | butterworth order=4 cutoff=60";
    const { formats, tunable } = JSON.parse(polezero(["analyze", spec, "--rate", "1000", "--json"]).stdout);
    expect(tunable).toEqual([{ stage: 0, low: 20, high: 450, frequency: 400 }]);
    expect(formats.f32.headroomDb).toBeCloseTo(-20 * Math.log10(0.5 * 8), 0);
    expect(polezero(["analyze", spec, "--rate", "1000"]).stdout).toMatch(
      /from 20 to 450 Hz.*\n.*the worst over the range/,
    );
  });
});

describe("a tunable filter, which is native unless it says wide", () => {
  test("is held to native's limit, and is pointed to wide", () => {
    const warnings = (settings: string) =>
      formatWarnings(module, design(`format=q15 ${settings} | notch frequency=50 q=20000 tune=40,60`));
    expect(warnings("")).toEqual([expect.stringMatching(/over 2 LSB; precision=wide would do$/)]);
    expect(warnings("precision=wide")).toEqual([]);
    expect(() => design(`format=q15 precision=native | ${NOTCH} | transfer b=1 a=1,-1.5`)).toThrow(/precision=wide/);
  });

  test("has wide in its table of formats", () => {
    const rows = formatRows(summarize(module, design(`format=q15 | ${NOTCH}`)));
    expect(rows.slice(-2).map(({ name, chosen, cells }) => [name, chosen, cells[3]])).toEqual([
      ["q15", true, "i32"],
      ["q15 wide", false, "f64"],
    ]);
  });

  test("has not settled if the low end of its range is too slow to measure", () => {
    expect(measureFormat(module, design("format=f32 | lowpass cutoff=100 tune=1e-4,200")).settled).toBe(false);
    expect(measureFormat(module, design("format=f32 | notch frequency=90 q=5 harmonics=4 tune=80,400")).settled).toBe(
      true,
    );
  });
});

test("zero phase and a header for another library hold the spec's frequency", () => {
  const [fixed, tunable] = ["", " tune=20,400"].map((range) => design(`| lowpass order=5 cutoff=100${range}`));
  const [expected, found] = [fixed, tunable].map(({ spec }) => zeroPhase(module, spec, noise(100)));
  expect(peakOf(differences(found, expected))).toBeLessThan(1e-14);
  const [plain, tuned] = [fixed, tunable].map((each) => exportHeader(module, each, "cmsis"));
  expect(tuned.warnings).toEqual([expect.stringContaining("cannot tune")]);
  expect(tuned.error.signalToErrorDb).toBeCloseTo(plain.error.signalToErrorDb, 0);
});
