import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { designOrSkip, filterOnce, inputWidth, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();
const repeated = (frame: ArrayLike<number>, frames: number) =>
  Float64Array.from({ length: frames * frame.length }, (_, index) => frame[index % frame.length]);

describe.each([
  ["f64", 1e-9],
  ["f32", 1e-4],
  ["q31", 1e-4],
  ["q15", 2 / 32768],
] as const)("%s", (format, tolerance) => {
  const run = (spec: Parameters<typeof filterOnce>[1], values: Float64Array) =>
    fromSamples(filterOnce(module, spec, toSamples(values, format)), format);

  test.each([0.5, 100])("a high-pass of %d Hz fed a constant gives zeros from the first sample", (cutoff) => {
    const line = `sampleRate=1000 format=${format} channels=3 start=steady | butterworth highpass order=4 cutoff=${cutoff}`;
    expect(peakOf(run(line, repeated([0.75, -0.3, 0.01], 500)))).toBeLessThan(tolerance / 100);
  });

  test("a first-order Bessel low-pass of 0.5 Hz at 250 Hz gives its input", () => {
    const line = `sampleRate=250 format=${format} start=steady | bessel lowpass order=1 cutoff=0.5`;
    const input = repeated([0.375], 500);
    expect(peakOf(differences(run(line, input), input))).toBeLessThan(tolerance);
  });

  test("a steady start is as if the first frame had long been the input", () => {
    // An integrator never settles, and an interpolator's phases differ a little in gain.
    const settles = arbitrarySpec({ format }).filter(({ stages }) =>
      stages.every(({ type }) => !["integrator", "interpolate", "hysteresis"].includes(type)),
    );
    const property = fc.property(settles, fc.nat(), (spec, seed) => {
      const design = designOrSkip(module, spec);
      const width = inputWidth(design);
      const signal = noise(120 * width, 0.5, seed);
      const lead = (frames: number) => {
        const past = repeated(signal.slice(0, width), frames * design.decimation);
        const values = new Float64Array(past.length + signal.length);
        values.set(past);
        values.set(signal, past.length);
        return values;
      };
      const steady = run({ ...spec, start: "steady" }, signal);
      const [early, late] = [3000, 6000].map((frames) => {
        const output = run({ ...spec, start: "zero" }, lead(frames));
        return output.slice(output.length - steady.length);
      });
      fc.pre(peakOf(differences(early, late)) <= tolerance / 10);
      expect(peakOf(differences(steady, late))).toBeLessThan(tolerance * Math.max(1, peakOf(late)));
    });
    fc.assert(property, { seed: 9, numRuns: 200 });
  });
});
