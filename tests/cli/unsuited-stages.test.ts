// Warnings about what a filter does to one recording. None of them changes the output.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { toSamples } from "../../host/core/scaling.js";
import { newLink } from "../../host/designer/chain/edits.js";
import { Session } from "../../host/designer/worker/session.js";
import { load } from "../../host/index.js";
import { StageWatch } from "../../host/recordings/watch/stage-watch.js";
import { readPage } from "../manual/pages.js";
import { arbitraryPairSpec, arbitrarySpec, isComplexStage } from "../spec/arbitrary-specs.js";
import { designOrSkip, inputWidth, moduleFor } from "../support/modules.js";
import { arbitraryRun, inputOf, noise, peakOf } from "../support/signals.js";
import { polezero } from "./command.js";

const module = await moduleFor();
const pz = await load();

type Columns = Record<string, ArrayLike<number | string>>;

/** Of unit variance, by the Box-Muller transform. */
function gaussian(length: number, seed: number) {
  const uniform = noise(2 * length, 0.5, seed).map((value) => value + 0.5);
  return Float64Array.from(
    { length },
    (_, n) => Math.sqrt(-2 * Math.log(1 - uniform[n])) * Math.cos(2 * Math.PI * uniform[length + n]),
  );
}

function rowsOf(columns: Columns) {
  const all = Object.values(columns);
  return Array.from(all[0], (_, n) => all.map((column) => column[n]));
}

const csvOf = (columns: Columns) => [Object.keys(columns), ...rowsOf(columns)].join("\n") + "\n";
const framesOf = (columns: Columns) => Float64Array.from(rowsOf(columns).flat());

function run(spec: string, columns: Columns, ...options: string[]) {
  const { status, stdout, stderr } = polezero(["run", spec, "-", ...options], { input: csvOf(columns) });
  expect(status, stderr).toBe(0);
  const output = stdout.trim().split("\n").slice(1).map(parseFloat);
  return { output, warnings: stderr.split("\n").filter((line) => line.startsWith("warning")) };
}

/** What `run` would warn of, if it read the columns in pieces of 37 rows. */
function warningsOf(line: string, columns: Columns) {
  const names = Object.keys(columns);
  const design = designFilter(module, `sampleRate=1000 channels=${names.length} | ${line}`);
  const samples = toSamples(framesOf(columns), design.spec.format, design.spec.fullScale);
  const watch = new StageWatch(module, design);
  const piece = 37 * names.length;
  for (let start = 0; start < samples.length; start += piece) watch.add(samples.subarray(start, start + piece));
  watch.dispose();
  return watch.warnings(names.map((name) => ({ name, role: "signal" })));
}

/** A microphone that hears a reference, and noise of its own. The reference may fade in the middle third. */
function microphone(faintRms: number, unit = 1) {
  const reference = gaussian(9000, 1).map((value, n) => value * unit * (n >= 3000 && n < 6000 ? faintRms : 0.2));
  const mic = gaussian(9000, 2).map((own, n) => 0.01 * unit * own + 0.4 * reference[n] - 0.2 * (reference[n - 1] ?? 0));
  return { mic, reference };
}

const FADING = microphone(1e-4);
const QUANTISED = gaussian(4000, 3).map((value) => Math.round(100.3 + 0.35 * value));
const SMOOTH = gaussian(4000, 4);

describe("nlms with a reference that fades", () => {
  const growthOf = (line: string, columns: typeof FADING) =>
    peakOf(pz.createFilter(`channels=2 | ${line}`).process(framesOf(columns))) / peakOf(columns.mic);

  test("is warned of, and the advised epsilon stops the growth and still cancels the reference", () => {
    const { output, warnings } = run("nlms taps=64", FADING);
    const growth = peakOf(output) / peakOf(FADING.mic);
    expect(growth).toBeGreaterThan(10);
    expect(warnings).toEqual([expect.stringContaining(`${Math.round(growth)} times the peak of column "mic"`)]);

    const cured = run(`nlms taps=64 ${/Try (epsilon=.*)/.exec(warnings[0])![1]}`, FADING);
    expect(cured.warnings).toEqual([]);
    // Five standard deviations of the microphone's own noise.
    expect(peakOf(cured.output.slice(6000))).toBeLessThan(0.05);
  });

  test.each([
    ["nlms taps=1", 1],
    ["nlms taps=8 mu=1.5", 1],
    ["nlms taps=256 mu=0.5", 1],
    ["nlms taps=32", 2048],
  ])("is cured by the advice for %s, with a unit of %d", (line, unit) => {
    const columns = microphone(1e-4, unit);
    const [warning] = warningsOf(line, columns);
    expect(growthOf(`${line} ${/Try (epsilon=.*)/.exec(warning)![1]}`, columns)).toBeLessThan(1.5);
  });

  test("is found among other stages and pairs, and in spite of missing samples", () => {
    const { mic: left, reference: leftReference } = microphone(0.2);
    const columns = { left, leftReference, ...FADING, mic: FADING.mic.with(5, NaN).with(6, Infinity) };
    expect(warningsOf("format=f32 | decimate factor=2 | nlms taps=32 | scale factor=0.001", columns)).toEqual([
      expect.stringMatching(/^stages\[1\], nlms: its output grew to [\d.]+ times the peak of column "mic"\. /),
    ]);
  });

  test("is not suspected for a steady reference, a gain, or a path that changes its sign", () => {
    const steady = microphone(0.2);
    const flipped = { ...steady, mic: steady.mic.map((value, n) => (n < 4500 ? value : -value)) };
    expect(warningsOf("gain=100 | scale factor=100 | nlms taps=64 | scale factor=100", steady)).toEqual([]);
    expect(warningsOf("nlms taps=64", flipped)).toEqual([]);
  });

  test("does not make the manual's stage or the designer's new one grow", () => {
    const [inManual] = /nlms taps=[^`]*/.exec(readPage("docs/recipes.md").prose)!;
    const { taps, epsilon = 1e-6 } = newLink("nlms").fields;
    for (const line of [inManual, `nlms taps=${taps} epsilon=${epsilon}`])
      expect(growthOf(line, FADING)).toBeLessThan(1);
  });
});

describe("hampel on quantised noise", () => {
  test("is warned of, with the share that it replaced", () => {
    const { output, warnings } = run("hampel", { level: QUANTISED });
    // The stage delays by 3 samples.
    const changed = output.filter((value, n) => n >= 3 && value !== QUANTISED[n - 3]).length / output.length;
    expect(changed).toBeGreaterThan(0.2);
    expect(warnings).toEqual([expect.stringContaining(`replaced ${Math.round(100 * changed)}% of column "level"`)]);
  });

  test.each([
    ["hampel length=21 threshold=100", QUANTISED],
    ["start=steady gain=3 | scale offset=-100 | hampel | lowpass cutoff=10 | hampel", QUANTISED],
    ["format=q15 precision=native fullScale=256 | scale offset=-100 | hampel", QUANTISED],
    // Here it is the format that quantises.
    ["format=q15 fullScale=32768 | hampel", SMOOTH.map((value) => 100.3 + 0.35 * value)],
  ])("is found in %s", (line, level) => {
    expect(warningsOf(line, { wide: SMOOTH.map((value) => 20 * value), level })).toEqual([
      expect.stringMatching(/hampel: it replaced 2\d% of column "level" where/),
    ]);
  });

  test.each([
    ["noise that is not quantised", "hampel length=3 threshold=1", SMOOTH],
    ["spikes on a constant", "hampel", SMOOTH.map((value, n) => (n % 20 ? 100 : 1000 * value))],
    ["a stage that is meant as a median", "hampel threshold=0", QUANTISED],
    ["noise that has been smoothed", "lowpass cutoff=100 | hampel", QUANTISED],
    ["a few samples", "hampel length=3", [0, 1, 0, 0, 1, 0, 0]],
  ])("is not suspected in %s", (_, line, level) => {
    expect(warningsOf(line, { level })).toEqual([]);
  });
});

describe("columns that lose rows without being filtered", () => {
  const time = Array.from({ length: 400 }, (_, n) => n / 400);
  const tone = (hertz: number) => time.map((seconds) => Math.sin(2 * Math.PI * hertz * seconds));
  const IMU = { time, gyro: tone(2), accel: tone(95), state: time.map(() => "idle") };

  test("are said to alias", () => {
    expect(run("decimate factor=4", IMU, "--columns", "gyro").warnings).toEqual([
      expect.stringMatching(/rows are dropped from column "accel" without filtering.* aliases .* --columns/),
    ]);
  });

  test.each([
    ["decimate factor=4", "--columns", "gyro,accel"],
    ["interpolate factor=3 | decimate factor=2", "--columns", "gyro"],
    ["notch frequency=50 q=5 tune=40,60 | decimate factor=4", "--tune", "accel"],
  ])("are not found in %s with %s %s", (spec, ...options) => {
    expect(run(spec, { ...IMU, accel: IMU.accel.map((value) => 50 + value) }, ...options).warnings).toEqual([]);
  });
});

test("every filter that runs can be watched, on any input", () => {
  const specs = fc.oneof(arbitrarySpec({ complex: false }), arbitraryPairSpec("f32"));
  const property = fc.property(specs, arbitraryRun, (spec, input) => {
    fc.pre(!spec.stages.some(isComplexStage));
    const design = designOrSkip(module, { ...spec, stages: [...spec.stages, { type: "hampel" }] });
    const watch = new StageWatch(module, design);
    watch.add(inputOf(input, design.spec.format, inputWidth(design)));
    watch.dispose();
    const columns = Array.from({ length: inputWidth(design) }, () => ({ name: "", role: "signal" as const }));
    expect(watch.warnings(columns).join()).not.toMatch(/NaN|Infinity|undefined/);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the designer gives the same warnings", async () => {
  const session = new Session(module, () => {});
  const blob = new Blob([csvOf({ level: QUANTISED, other: SMOOTH })]);
  await session.open({ blob, name: "levels.csv", options: { columns: "level" } }, "");
  const spec = { stages: [{ type: "hampel" }, { type: "decimate", factor: 2 }] };
  const replaced = expect.stringContaining("hampel: it replaced");
  expect((await session.filter(spec, { channel: 0 })).warnings).toEqual([replaced]);
  expect((await session.write(spec, "csv")).warnings).toEqual([expect.stringContaining("aliases"), replaced]);
});
