import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Filter } from "../../host/core/filter.js";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { FULL_SCALE } from "../../host/core/samples.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { designOrSkip, filterOnce, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();
const saturated = (values: Float64Array) => values.map((value) => Math.max(-1, Math.min(1, value)));

describe.each(["q31", "q15"] as const)("%s", (format) => {
  const tolerance = format === "q31" ? 1e-4 : 2 / 32768;
  const without = (...types: string[]) =>
    arbitrarySpec({ format, channels: 1 }).filter(({ stages }) => stages.every(({ type }) => !types.includes(type)));

  test("never wraps, even on the input that makes the output largest", () => {
    const property = fc.property(without("hysteresis"), fc.nat(), (spec, seed) => {
      designOrSkip(module, spec);
      const exactly = (input: Float64Array) => filterOnce(module, { ...spec, format: "f64" }, input);
      // The signs of the impulse response, reversed, add up every part of it.
      const impulse = exactly(Float64Array.from({ length: 500 }, (_, index) => +(index === 1)));
      const worst = impulse.map(Math.sign).reverse();
      for (const values of [worst, worst.map((value) => -value), noise(500, 1, seed).map(Math.sign)]) {
        const input = toSamples(values, format);
        const output = fromSamples(filterOnce(module, spec, input), format);
        expect(peakOf(differences(output, saturated(exactly(fromSamples(input, format)))))).toBeLessThan(tolerance);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 600 });
  });

  test("has no limit cycle: silence after a full-scale input ends within 1 LSB of zero", () => {
    // Native words have a limit of their own, in tests/native.
    const specs = without("integrator").map((spec) => ({ ...spec, precision: "auto" as const }));
    const property = fc.property(specs, fc.nat(), (spec, seed) => {
      designOrSkip(module, spec);
      const values = new Float64Array(20_000);
      values.set(noise(300, 1, seed).map(Math.sign));
      const input = toSamples(values, format);
      const exact = filterOnce(module, { ...spec, format: "f64" }, fromSamples(input, format));
      fc.pre(peakOf(exact.slice(-100)) < 1e-3 / FULL_SCALE[format]);
      expect(peakOf(filterOnce(module, spec, input).slice(-100))).toBeLessThanOrEqual(1);
    });
    fc.assert(property, { seed: 7, numRuns: 400 });
  });

  test.each(["equalizer shape=peaking frequency=50 q=2 gainDb=12", "chebyshev1 lowpass order=4 cutoff=160 ripple=3"])(
    "a full-scale square wave through %s clips, is counted, and recovers",
    (line) => {
      const square = (index: number) => (index >= 1000 ? 0 : index % 20 < 10 ? 1 : -1);
      const input = toSamples(
        Float64Array.from({ length: 4000 }, (_, index) => square(index)),
        format,
      );
      const exact = filterOnce(module, `sampleRate=1000 | ${line}`, fromSamples(input, format));
      const filter = new Filter(module, designOrSkip(module, `sampleRate=1000 format=${format} | ${line}`));
      const output = filter.process(input);
      expect(peakOf(differences(fromSamples(output, format), saturated(exact)))).toBeLessThan(tolerance);
      const beyond = (level: number) => exact.filter((value) => Math.abs(value) > level).length;
      expect(beyond(1 + tolerance)).toBeGreaterThan(0);
      expect(filter.counts.clipped).toBeGreaterThanOrEqual(beyond(1 + tolerance));
      expect(filter.counts.clipped).toBeLessThanOrEqual(beyond(1 - tolerance));
      expect(peakOf(output.slice(-500))).toBe(0);
    },
  );

  test("rounds to the nearest", () => {
    const input = toSamples(Float64Array.of(1, 2, 4, 5, -1, -2, -4, -5), format, FULL_SCALE[format]);
    expect([...filterOnce(module, `format=${format} | transfer b=${1 / 3}`, input)]).toEqual([
      0, 1, 1, 2, 0, -1, -1, -2,
    ]);
  });
});

test("a q15 low-pass of 50 Hz at 48000 Hz passes DC", () => {
  const line = "sampleRate=48000 format=q15 | butterworth lowpass order=2 cutoff=50";
  expect(filterOnce(module, line, new Int16Array(10_000).fill(16384)).at(-1)).toBe(16384);
});
