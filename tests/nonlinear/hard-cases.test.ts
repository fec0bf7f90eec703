// Expected values are closed forms, or the same filter on an input without the disturbance.
import { describe, expect, test } from "vitest";
import { formatWarnings, measureFormat, summarize } from "../../host/analysis/measure/index.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import { toSamples } from "../../host/core/scaling.js";
import { differences, noise, peakOf } from "../support/signals.js";
import { ARITHMETICS, module, run, signalOf } from "./support.js";

describe.each(ARITHMETICS)("%s, precision %s", (format, precision) => {
  const settings = `sampleRate=48000 precision=${precision}`;
  const tolerance = { f64: 1e-10, f32: 2e-7, q31: 1e-8, q15: 2 ** -15 }[format];
  const FRAMES = 400_000;
  const step = signalOf(FRAMES, (frame) => (frame ? 0.875 : 0.75));
  const alpha = 1 / (1 + 48000 / (2 * Math.PI * 0.25));

  // Each changes by less than an LSB of f32 or q15 in a sample, for most of the way.
  test.each([
    ["slew-limit rise=0.0004", (frame: number) => 0.75 + (0.0004 * frame) / 48000],
    ["envelope attack=0.5 release=9", (frame: number) => 0.875 - 0.125 * Math.exp(-frame / 24000)],
    ["one-euro minCutoff=0.25", (frame: number) => 0.875 - 0.125 * (1 - alpha) ** frame],
  ])("%s does not stall", (line, expected) => {
    const output = run(`${settings} start=steady | ${line}`, format, step);
    expect(peakOf(differences(output, signalOf(FRAMES, expected)))).toBeLessThan(tolerance);
  });

  test.each(["slew-limit rise=9000", "envelope attack=1ms release=1ms", "one-euro minCutoff=200 beta=1", "hampel"])(
    "%s ends on a constant",
    (line) => {
      const input = signalOf(3000, (frame) => (frame < 100 ? -1 : 0.3));
      const constant = run("| median length=1", format, [0.3])[0];
      expect(Math.abs(run(`${settings} | ${line}`, format, input).at(-1) - constant)).toBeLessThan(1e-14);
    },
  );

  test("a long rms does not drift", () => {
    const tone = signalOf(FRAMES, (frame) => [0.75, 0.125, -0.5, -0.25][frame % 4]);
    const expected = Math.hypot(0.75, 0.125, 0.5, 0.25) / 2;
    const output = run(`${settings} | rms length=100000`, format, tone).slice(100_000);
    expect(peakOf(output.map((value) => value - expected))).toBeLessThan(tolerance);
  });

  test.each([2, 9, 64])("an rms of %i samples keeps no trace of a spike", (length) => {
    const quiet = noise(600, 1e-3);
    const calm = run(`${settings} | rms length=${length}`, format, quiet);
    for (const spike of { f64: [1e12, -1e308], f32: [1e12, -3e38] }[format] ?? [-1]) {
      const output = run(`${settings} | rms length=${length}`, format, quiet.with(101, spike));
      expect(Math.min(...output.slice(101, 101 + length))).toBeGreaterThanOrEqual((0.999 * Math.abs(spike)) / 8);
      expect(output.slice(101 + length)).toEqual(calm.slice(101 + length));
    }
  });

  test("levels are in the signal's own unit", () => {
    const stages = (unit: number) =>
      `${settings} | scale factor=0.5 offset=${0.25 * unit} | clamp low=${0.125 * unit} high=${0.375 * unit} | ` +
      `slew-limit rise=${3000 * unit} fall=${4000 * unit} | one-euro minCutoff=900 beta=${20 / unit}`;
    const input = noise(200);
    const inCounts = input.map((value) => 4096 * value);
    const output = run(stages(4096), format, inCounts, 4096).map((value) => value / 4096);
    expect(peakOf(differences(output, run(stages(1), "f64", input)))).toBeLessThan(10 * tolerance);
  });
});

describe.each(ARITHMETICS.filter(([format]) => format.startsWith("f")))("%s, precision %s", (format, precision) => {
  const settings = `sampleRate=1000 precision=${precision} channels=2`;
  const largest = format === "f32" ? 3.4e38 : Number.MAX_VALUE;

  test.each(["hampel", "clamp low=-1", "envelope attack=0 release=0.001", "rms length=9", "nlms taps=2 mu=1"])(
    "%s recovers from an earlier stage's overflow",
    (line) => {
      const spec = `${settings} | transfer b=2,-2,2 | ${line}`;
      const input = noise(8000);
      const calm = run(spec, format, input);
      for (let index = 100; index < 140; index++) input[index] = index % 7 < 4 ? largest : -largest;
      expect(peakOf(differences(run(spec, format, input).slice(-100), calm.slice(-100)))).toBeLessThan(1e-4);
    },
  );

  test.each(["one-euro minCutoff=300 beta=1 derivativeCutoff=300", "envelope attack=0 release=0.002"])(
    "after the largest inputs, %s ends in zeros",
    (line) => {
      const input = signalOf(8000, (index) => (index < 40 ? (index % 7 < 4 ? largest : -largest) : 0));
      expect(peakOf(run(`${settings} | ${line}`, format, input).slice(-100))).toBe(0);
    },
  );
});

test.each([
  ["scale factor=2 offset=0.5", (value: number) => 2 * value + 0.5],
  ["clamp low=0.25", (value: number) => Math.max(value, 0.25)],
])("%s leaves no imaginary part for a complex stage after it", (line, apply) => {
  const analytic = "analytic-bandpass order=2 cutoff=100,200";
  const input = noise(100);
  expect(run(`sampleRate=1000 start=steady | ${line} | ${analytic}`, "f64", input)).toEqual(
    run(`sampleRate=1000 start=steady | ${analytic}`, "f64", input.map(apply)),
  );
});

test("a clamp at full scale counts nothing as clipped", () => {
  const filter = new Filter(module, designFilter(module, "format=q15 | scale factor=4 | clamp low=-1 high=1"));
  expect([...filter.process(toSamples(Float64Array.of(0.5, -0.5), "q15"))]).toEqual([32767, -32768]);
  expect(filter.counts.clipped).toBe(0);
  filter.dispose();
});

test.each([
  ["hampel | lowpass cutoff=100", "f32"],
  ["scale factor=0.0008 offset=-1.65 | clamp high=1 | slew-limit rise=5 | rms length=48000", "f32"],
  ["envelope attack=1ms release=2 | one-euro beta=0.007", "f32"],
  ["lowpass cutoff=100 | hampel", "f64"],
  ["one-euro beta=1e5", "f64"],
])("%s in f32 works in %s", (line, arithmetic) => {
  expect(designFilter(module, `sampleRate=1000 format=f32 | ${line}`).arithmetic).toBe(arithmetic);
});

describe("the analysis", () => {
  const designOf = (format: string, unit: number) =>
    designFilter(
      module,
      `sampleRate=1000 format=${format} fullScale=${unit} | scale offset=${0.75 * unit} | ` +
        `clamp low=${0.625 * unit} | slew-limit rise=${125 * unit} | one-euro minCutoff=20 beta=${2 / unit}`,
    );

  test.each(["f32", "q31", "q15"])("measures the same error in %s whatever the unit", (format) => {
    const error = measureFormat(module, designOf(format, 4096));
    expect(error).toEqual(measureFormat(module, designOf(format, 1)));
    expect(error.worstError).toBeLessThan(format === "q15" ? 2 ** -15 : 1e-6);
    expect(formatWarnings(module, designOf(format, 4096))).toEqual([]);
  });

  test("says which formats cannot hold a level, or take nlms", () => {
    const summaryOf = (line: string) => summarize(module, designFilter(module, line));
    expect(summaryOf("scale offset=-2048").formats.q15.refused).toMatch(/offset is -2048; it must be within ±1/);
    const { formats, leftOut, step } = summaryOf("channels=4 | nlms taps=4");
    expect(formats.q31.refused).toMatch(/f64 or f32 for stages\[0\], nlms/);
    expect(formats.f32.worstError).toBeLessThan(1e-6);
    expect([leftOut, step.finalValue]).toEqual([["nlms"], 1]);
  });
});

test.each([
  ["clamp", "stages[0].high is missing; it must be given, unless low is"],
  ["clamp low=2 high=1", "stages[0].high is 1; it must be at least 2, which is low"],
  ["format=q15 fullScale=2048 | clamp high=4095", "stages[0].high is 4095; it must be within ±2048, the full scale"],
  ["format=q31 | scale offset=-1.5", "stages[0].offset is -1.5; it must be within ±1, the full scale"],
  ["format=q15 | scale factor=1e-6", "the filter is silent in q15"],
  ["hampel length=8", "stages[0].length is 8; it must be odd"],
  ["slew-limit rise=1", "sampleRate is missing"],
  ["sampleRate=100 | slew-limit rise=1 fall=-1", "stages[0].fall is -1; it must be a finite number above 0"],
  ["sampleRate=100 | envelope attack=-1 release=1", "stages[0].attack is -1; it must be at least 0"],
  ["sampleRate=100 | one-euro derivativeCutoff=50", "derivativeCutoff is 50; it must be above 0 and below 50 Hz"],
  ["channels=3 | nlms taps=4", "channels is 3; it must be even for stages[0], nlms, which takes them in pairs"],
  ["channels=6 | nlms taps=4 | nlms taps=4", "channels is 6; it must be a multiple of 4 for stages[1], nlms"],
  ["channels=2 format=q15 | nlms taps=4", "it must be f64 or f32 for stages[0], nlms"],
  ["channels=2 | nlms taps=4 mu=2", "stages[0].mu is 2; it must be above 0 and below 2"],
  ["channels=2 | nlms taps=4 | transfer b=[[0,1]]", "stages[0], nlms, cannot be part of a complex filter"],
  ["channels=4 | nlms taps=4 | hysteresis threshold=1,2,3,4 offWindow=1", "one for each channel (2)"],
  ["complex=true | rms length=4", "stages[0], rms, works on real samples"],
])("%s is refused", (line, message) => {
  expect(() => designFilter(module, line)).toThrow(message);
});
