import { describe, expect, test } from "vitest";
import { loadModule } from "../../host/engines/load.js";
import { zeroPhase } from "../../host/analysis/zero-phase.js";
import { largestDifference, specOf } from "../measure/support.js";
// From SciPy's sosfiltfilt and filtfilt: see make-zero-phase.py.
import vectors from "../vectors/zero-phase.json";

const module = await loadModule();
const { channels, cases } = vectors;
const input = Float64Array.from(vectors.input);
const [lowpass] = cases;

describe.each(cases)("$line", ({ line, output, least, shortOutput }) => {
  const run = (frames: number) => zeroPhase(module, specOf(line, { channels }), input.subarray(0, frames * channels));

  test("agrees with SciPy on every channel, up to both ends", () => {
    expect(largestDifference(run(input.length / channels), output)).toBeLessThan(1e-11);
  });

  test("takes the shortest input that SciPy takes, and names that length for a shorter one", () => {
    expect(largestDifference(run(least), shortOutput)).toBeLessThan(1e-11);
    expect(() => run(least - 1)).toThrow(`at least ${least} samples a channel, but the input has ${least - 1}`);
  });
});

test("wasm3 gives the same bits, and the input is left as it was", async () => {
  const spec = specOf(lowpass.line, { channels });
  expect(zeroPhase(await loadModule({ engine: "wasm3" }), spec, input)).toEqual(zeroPhase(module, spec, input));
  expect([...input]).toEqual(vectors.input);
});

test("the gain is applied once", () => {
  const output = zeroPhase(module, specOf(lowpass.line, { channels, gain: -3 }), input);
  expect(
    largestDifference(
      output,
      lowpass.output.map((value) => -3 * value),
    ),
  ).toBeLessThan(1e-11);
});

test("complex samples are filtered part by part", () => {
  const pairs = (values: ArrayLike<number>) => Float64Array.from(values).filter((_, index) => index % channels < 2);
  const output = zeroPhase(module, specOf(lowpass.line, { complex: true }), pairs(input));
  expect(largestDifference(output, pairs(lowpass.output))).toBeLessThan(1e-11);
});

test("q15 is rounded once, though the padding reaches beyond full scale", () => {
  const samples = Int16Array.from(input, (value) => Math.round(46000 * value));
  const exact = zeroPhase(module, specOf(lowpass.line, { channels }), Float64Array.from(samples));
  const output = zeroPhase(module, specOf(lowpass.line, { channels, format: "q15" }), samples);
  expect(output).toBeInstanceOf(Int16Array);
  expect(largestDifference(output, exact)).toBeLessThanOrEqual(0.5);
});

test("fixed point saturates and counts", () => {
  const counts = { held: 0, clipped: 0 };
  const output = zeroPhase(
    module,
    specOf(lowpass.line, { format: "q15", gain: 4 }),
    new Int16Array(50).fill(20000),
    counts,
  );
  expect([...output]).toEqual(new Array(50).fill(32767));
  expect(counts).toEqual({ held: 0, clipped: 50 });
});

test("missing samples are held before the ends are mirrored", () => {
  const spec = specOf(lowpass.line, { channels });
  const [broken, mended] = [input.slice(), input.slice()];
  for (const index of [1, 9, input.length - 1]) {
    broken[index] = index === 9 ? Infinity : NaN;
    mended[index] = input[index - channels] ?? input[index + channels];
  }
  const counts = { held: 0, clipped: 0 };
  expect(zeroPhase(module, spec, broken, counts)).toEqual(zeroPhase(module, spec, mended));
  expect(counts.held).toBe(3);
});

test.each([
  ["median length=3", "not linear"],
  ["hysteresis threshold=1 offWindow=2", "not linear"],
  ["decimate factor=2", "changes the sample rate"],
  ["interpolate factor=2", "changes the sample rate"],
  ["integrator", "no steady state"],
  ["transfer b=1 a=1,-1.1", "no steady state"],
  ["analytic-bandpass order=2 cutoff=100,200", "complex"],
])("%s is refused", (line, cause) => {
  expect(() => zeroPhase(module, specOf(line), input)).toThrow(cause);
});

test("samples of another format, or a part of a frame, are refused", () => {
  expect(() => zeroPhase(module, specOf(lowpass.line), new Int16Array(99))).toThrow("Float64Array");
  expect(() => zeroPhase(module, specOf(lowpass.line, { channels }), input.subarray(1))).toThrow(
    "whole number of frames",
  );
});
