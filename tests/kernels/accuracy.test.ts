// Each format against f64 on the same quantised input, wherever the f64 output stays within full scale.
import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { type Format, FULL_SCALE } from "../../host/core/samples.js";
import { moduleFor } from "../support/modules.js";
import { noise, peakOf, sweep } from "../support/signals.js";

const module = await moduleFor();
const FAMILIES = ["butterworth", "chebyshev1 ripple=1", "chebyshev2 attenuation=40"];
const ORDERS = [1, 2, 3, 4, 5, 6, 7, 8];

function rms(values: Float64Array) {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index] ** 2;
  return Math.sqrt(sum / values.length);
}

function worstOver(format: Format, family: string, cutoff: number, measure: (errors: Float64Array) => number) {
  // Long enough for three cycles at the cutoff.
  const length = Math.max(6000, Math.round(3 / cutoff));
  const inputs = [noise(length), new Float64Array(length).fill(0.5), sweep(length)]
    .map((values) => toSamples(values, format))
    .map((samples) => ({ samples, values: fromSamples(samples, format) }));
  const [exactRoom, errors, outputRoom] = [
    new Float64Array(length),
    new Float64Array(length),
    inputs[0].samples.slice(),
  ];
  const fullScale = FULL_SCALE[format];
  const edges = [cutoff, Math.min(2 * cutoff, 0.48)];
  const bands = [`lowpass cutoff=${cutoff}`, `highpass cutoff=${cutoff}`];
  bands.push(`bandpass cutoff=${edges}`, `bandstop cutoff=${edges}`);
  let worst = { error: 0, line: "" };
  for (const line of bands.flatMap((band) => ORDERS.map((order) => `${family} ${band} order=${order}`))) {
    const [reference, candidate] = ["f64", format].map(
      (each) => new Filter(module, designFilter(module, `sampleRate=1 format=${each} | ${line}`)),
    );
    for (const { samples, values } of inputs) {
      reference.reset();
      candidate.reset();
      const exact = reference.process(values, exactRoom);
      if (peakOf(exact) > 1) continue;
      const output = candidate.process(samples, outputRoom);
      for (let index = 0; index < length; index++) errors[index] = output[index] / fullScale - exact[index];
      const error = measure(errors);
      if (!(error <= worst.error)) worst = { error, line };
    }
    reference.dispose();
    candidate.dispose();
  }
  expect(worst.error).toBeGreaterThan(0);
  return worst;
}

// They crowd where the arithmetic inside changes to f64.
const CUTOFFS = [0.45, 0.25, 0.1, 0.05, 0.03, 0.02, 0.014, 0.01, 0.007, 0.004, 0.002, 1e-3, 1e-4, 1e-5];

describe.each(FAMILIES)("%s", (family) => {
  describe.each(CUTOFFS)("at %d of the sample rate", (cutoff) => {
    test.each(["f32", "q31"] as const)("%s errs by less than -80 dB of full scale", (format) => {
      const { error, line } = worstOver(format, family, cutoff, peakOf);
      expect(20 * Math.log10(error), line).toBeLessThan(-80);
    });

    test("q15 errs by at most 1 LSB, RMS", () => {
      const { error, line } = worstOver("q15", family, cutoff, rms);
      expect(error * 32768, line).toBeLessThanOrEqual(1);
    });
  });
});
