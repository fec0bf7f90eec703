import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import { toSamples } from "../../host/core/scaling.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { designOrSkip, filterOnce, inputWidth, moduleFor } from "../support/modules.js";
import { differences, noise, peakOf } from "../support/signals.js";

const module = await moduleFor();

test.each([0.1, 0.01])("an f32 low-pass of %d Hz at 1000 Hz settles at 1", (cutoff) => {
  const line = `sampleRate=1000 format=f32 | butterworth lowpass order=2 cutoff=${cutoff}`;
  expect(filterOnce(module, line, new Float32Array(5000 / cutoff).fill(1)).at(-1)).toBeCloseTo(1, 6);
});

test.each([
  ["butterworth lowpass order=8 cutoff=100", "f32"],
  ["butterworth highpass order=4 cutoff=20", "f32"],
  ["notch frequency=60 q=30", "f32"],
  ["fir lowpass taps=1001 cutoff=100", "f32"],
  ["butterworth lowpass order=2 cutoff=1", "f64"],
])("%s at 1000 Hz in f32 works in %s", (line, arithmetic) => {
  expect(designFilter(module, `sampleRate=1000 format=f32 | ${line}`).arithmetic).toBe(arithmetic);
});

describe.each([
  ["f64", Number.MAX_VALUE, 2 ** -1022],
  ["f32", 3.4e38, 2 ** -126],
] as const)("%s", (format, largest, smallestNormal) => {
  test("NaN and infinity are replaced by the channel's last finite sample, 0 at first, and counted", () => {
    const places = fc.uniqueArray(fc.nat(99), { minLength: 1, maxLength: 30 });
    const property = fc.property(arbitrarySpec({ format, complex: false }), places, (spec, bad) => {
      const design = designOrSkip(module, spec);
      const width = inputWidth(design);
      // A steady start would wait for a finite sample, as tests/hard-cases checks.
      if (spec.start === "steady" || spec.stages.some(({ type }) => type === "filtergen" || type === "one-euro"))
        bad = bad.map((index) => index + width);
      const input = toSamples(noise(101 * width), format);
      const mended = input.slice();
      for (const index of bad.sort((one, other) => one - other)) {
        input[index] = [NaN, Infinity, -Infinity][index % 3];
        mended[index] = mended[index - width] ?? 0;
      }
      const filter = new Filter(module, design);
      expect(filter.process(input)).toEqual(filterOnce(module, spec, mended));
      expect(filter.counts.held).toBe(bad.length);
      filter.dispose();
    });
    fc.assert(property, { seed: 8, numRuns: 300 });
  });

  const RECURSIVE = [
    "butterworth highpass order=8 cutoff=100",
    "chebyshev1 lowpass order=5 cutoff=100 ripple=1 | fir taps=9 cutoff=200",
    "transfer b=2,3,1,1 a=1,-0.9,0.4,-0.1",
    "analytic-bandpass order=2 cutoff=100,200",
  ];

  test.each([...RECURSIVE, "moving-average length=10", "transfer b=2,-2,2 | median length=3"])(
    "%s stays finite on the largest inputs, and recovers",
    (line) => {
      const spec = `sampleRate=1000 format=${format} | ${line}`;
      const input = toSamples(noise(3000), format);
      const undisturbed = filterOnce(module, spec, input);
      for (let index = 100; index < 140; index++) input[index] = index % 7 < 4 ? largest : -largest;
      const output = filterOnce(module, spec, input);
      expect(output.every(Number.isFinite)).toBe(true);
      // Where nothing overflowed, so large a disturbance is still dying away.
      const later = toSamples(new Float64Array([...input, ...noise(30_000), ...noise(3000)]), format);
      const tail = filterOnce(module, spec, later).slice(-100);
      expect(peakOf(differences(tail, undisturbed.slice(-100)))).toBeLessThan(1e-5);
    },
  );

  test.each(RECURSIVE)("the impulse response of %s ends in zeros, not in subnormal numbers", (line) => {
    const input = toSamples(new Float64Array(40_000), format);
    input[0] = 1;
    const output = filterOnce(module, `sampleRate=1000 format=${format} | ${line}`, input);
    expect(peakOf(output.slice(-5000))).toBe(0);
    expect(output.filter((value) => value !== 0 && Math.abs(value) < smallestNormal).length).toBeLessThan(512);
  });

  test("subnormal inputs count as 0", () => {
    const input = toSamples(Float64Array.of(smallestNormal / 2, -smallestNormal / 4, smallestNormal), format);
    expect([...filterOnce(module, `format=${format} | transfer b=1`, input)]).toEqual([0, 0, smallestNormal]);
  });
});
