// Each format against f64 on the same quantised input, wherever the f64 output stays within full scale.
import { describe, expect, test } from "vitest";
import { fromSamples, toSamples } from "../../host/io/scaling.js";
import type { Format } from "../../host/samples.js";
import { filterOnce, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf, sweep } from "../support/signals.js";

const module = await moduleFor();
const FAMILIES = ["butterworth", "chebyshev1 ripple=1", "chebyshev2 attenuation=40"];
const ORDERS = [1, 2, 3, 4, 5, 6, 7, 8];
const rms = (values: Float64Array) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

function worstOver(format: Format, family: string, cutoff: number, measure: (errors: Float64Array) => number) {
  // Long enough for three cycles at the cutoff.
  const length = Math.max(6000, Math.round(3 / cutoff));
  const inputs = [noise(length), new Float64Array(length).fill(0.5), sweep(length)].map((values) =>
    toSamples(values, format),
  );
  const edges = [cutoff, Math.min(2 * cutoff, 0.48)];
  const bands = [`lowpass cutoff=${cutoff}`, `highpass cutoff=${cutoff}`];
  bands.push(`bandpass cutoff=${edges}`, `bandstop cutoff=${edges}`);
  let worst = { error: 0, line: "" };
  for (const line of bands.flatMap((band) => ORDERS.map((order) => `${family} ${band} order=${order}`))) {
    for (const input of inputs) {
      const exact = filterOnce(module, `sampleRate=1 | ${line}`, fromSamples(input, format));
      if (peakOf(exact) > 1) continue;
      const output = filterOnce(module, `sampleRate=1 format=${format} | ${line}`, input);
      const error = measure(differences(fromSamples(output, format), exact));
      if (!(error <= worst.error)) worst = { error, line };
    }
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
