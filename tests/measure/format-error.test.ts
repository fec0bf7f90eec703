import { expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { loadModule } from "../../host/engines/load.js";
import { formatWarnings, measureFormat } from "../../host/analysis/measure/index.js";
import { Trial } from "../../host/analysis/measure/trial.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { largestDifference, specOf } from "./support.js";

const module = await loadModule();
const designOf = (line: string, settings?: Partial<Spec>) => designFilter(module, specOf(line, settings));
const LOWPASS = "butterworth lowpass order=4 cutoff=100";
const STEP_OF_Q15 = 2 ** -15;

test("a known error is measured as it is", () => {
  // An output that is 0.1% too large has an error 60 dB down, and the signal's peak is 0.5.
  const trial = new Trial(module, designOf("transfer b=1"));
  const error = trial.run("f64", () => ({ process: (input) => input.map((value) => 1.001 * value) }));
  expect(error.signalToErrorDb).toBeCloseTo(60, 6);
  expect(error.worstError).toBeCloseTo(0.0005, 12);
  expect(error.headroomDb).toBeCloseTo(20 * Math.log10(2), 9);
});

test("f64 is exact", () => {
  expect(measureFormat(module, designOf(LOWPASS))).toMatchObject({ signalToErrorDb: Infinity, worstError: 0 });
});

test.each(["f32", "q31", "q15"] as const)(
  "an ordinary filter in %s takes a short signal and draws no warning",
  (format) => {
    const design = designOf(LOWPASS, { format, channels: 3 });
    const { frames, settled, signalToErrorDb } = measureFormat(module, design);
    expect(frames).toBeLessThan(25_000);
    expect(settled).toBe(true);
    expect(signalToErrorDb).toBeGreaterThan(80);
    expect(formatWarnings(module, design)).toEqual([]);
  },
);

test("the error of q15 is about that of one rounding", () => {
  const { worstError } = measureFormat(module, designOf(LOWPASS, { format: "q15" }));
  expect(worstError / STEP_OF_Q15).toBeGreaterThan(0.49);
  expect(worstError / STEP_OF_Q15).toBeLessThan(1);
});

test("the signal outlasts a slow filter, so an error that builds up slowly is seen", () => {
  // The time constant is 100,000 frames, and the rival's pole is a little off: it ends 1% low.
  const trial = new Trial(module, designOf("exponential alpha=0.00001"));
  const error = trial.run("f64", () => {
    let state = 0;
    return { process: (input) => input.map((value) => (state += 1e-5 * value - 1.01e-5 * state)) };
  });
  expect(error.worstError).toBeGreaterThan(0.9 * 0.005);
  expect(error.settled).toBe(true);
});

test("the worst error is no smaller than that of a tone at a sharp resonance", () => {
  const line = "peak frequency=100 q=300";
  const tone = toSamples(
    Float64Array.from({ length: 20_000 }, (_, n) => 0.5 * Math.sin(0.2 * Math.PI * n)),
    "f32",
  );
  const [exact, design] = [designOf(line), designOf(line, { format: "f32" })];
  const seen = largestDifference(
    new Filter(module, design).process(tone),
    new Filter(module, exact).process(fromSamples(tone, "f32")),
  );
  expect(measureFormat(module, design).worstError).toBeGreaterThan(seen / 2);
});

test("a filter too slow to measure is not passed in silence, nor refused as silent", () => {
  const design = designOf("exponential alpha=1e-12", { format: "q15" });
  expect(measureFormat(module, design).settled).toBe(false);
  expect(formatWarnings(module, design)).toEqual([expect.stringContaining("settles too slowly")]);
});

test("a slow filter that works in f64 has only its output's rounding, and needs no warning", () => {
  const design = designOf("butterworth lowpass order=4 cutoff=0.0002", { format: "q15" });
  const { settled, worstError } = measureFormat(module, design);
  expect([design.arithmetic, settled]).toEqual(["f64", false]);
  expect(worstError).toBeLessThanOrEqual(STEP_OF_Q15 / 2);
  expect(formatWarnings(module, design)).toEqual([]);
});

test("clipping shows as headroom, not as error", () => {
  const error = measureFormat(module, designOf("transfer b=1", { format: "q15", gain: 7.3 }));
  expect(error.headroomDb).toBeCloseTo(-20 * Math.log10(3.65), 6);
  expect(error.worstError).toBeLessThan(STEP_OF_Q15);
});

test("under 60 dB there is a warning that names a format that would do", () => {
  const warnings = formatWarnings(module, designOf(LOWPASS, { format: "q15", gain: 0.005 }));
  expect(warnings).toEqual([expect.stringMatching(/in q15 .* only \d\d\.\d dB, under 60 dB; the format q31 would do/)]);
  expect(formatWarnings(module, designOf(LOWPASS, { format: "q31", gain: 0.005 }))).toEqual([]);
});

test("a filter that is silent in its format is refused", () => {
  expect(() => formatWarnings(module, designOf(LOWPASS, { format: "q15", gain: 2.5e-5 }))).toThrow(/silent/);
});

test("a filter that only rounding makes unstable is refused", () => {
  const design = designOf(LOWPASS, { format: "f32" });
  design.steps = [{ kind: "sections", sections: [[1, 0, 0, 1, -1.5, 1.001]] }];
  expect(() => measureFormat(module, design)).toThrow("unstable in f32");
});

test("a user's unstable coefficients are left to the design's own warning", () => {
  expect(formatWarnings(module, designOf("transfer b=1 a=1,-1.25", { format: "f32" }))).toEqual([]);
});

test.each([
  "median length=5",
  "hysteresis threshold=0.25,0.125 offWindow=2,3",
  "interpolate factor=3 | decimate factor=2",
  "decimate factor=16",
  "moving-average length=5000",
  "integrator",
])("%s is measured", (line) => {
  const design = designOf(line, { format: "q31", channels: 2 });
  expect(measureFormat(module, design)).toMatchObject({ settled: true });
  expect(formatWarnings(module, design)).toEqual([]);
});

test("complex samples are measured", () => {
  const { signalToErrorDb } = measureFormat(module, designOf(LOWPASS, { format: "f32", complex: true }));
  expect(signalToErrorDb).toBeGreaterThan(100);
  expect(signalToErrorDb).toBeLessThan(160);
});
