import { describe, expect, test } from "vitest";
import { load } from "../../host/index.js";
import everyday from "../vectors/everyday-filters.json" with { type: "json" };
import { gridOf, run, signalsFor, worstError } from "./trial.js";

const pz = await load({ warn: () => {} });
const share = (decibels: number) => 10 ** (decibels / 20);
const LSB = 2 ** -15;

function expectErrors(spec, mostFrames: number, limits: Record<string, number>) {
  const signals = signalsFor(pz, spec, mostFrames);
  for (const [format, limit] of Object.entries(limits)) {
    const name = `${format} ${JSON.stringify(spec.stages)}`;
    expect(pz.design({ ...spec, format, precision: "native" }).arithmetic, name).toBe(format === "f32" ? "f32" : "i32");
    expect(worstError(pz, spec, format, signals), name).toBeLessThanOrEqual(limit);
  }
}

const EVERYDAY_LIMITS = { f32: share(-100), q31: share(-125), q15: LSB };

test.each(Object.entries(everyday.filters))("%s is within -100 dB, -125 dB and 1 LSB", (_name, line) => {
  expectErrors(pz.design(line).spec, 2 ** 18, EVERYDAY_LIMITS);
});

test.each([
  "moving-average length=1",
  "moving-average length=7",
  "moving-average length=100000",
  "savitzky-golay length=11 degree=3 derivative=1",
  "fir bandpass taps=1001 cutoff=50,60",
  "elliptic order=7 cutoff=3 ripple=0.5 attenuation=80",
  "butterworth bandstop order=4 cutoff=45,55",
  "butterworth bandpass order=3 cutoff=1,490",
  "equalizer highshelf frequency=400 gainDb=-12 | equalizer allpass frequency=20",
  // A low-pass of order 4, and a band-pass with a delay and few digits.
  "transfer b=0.0004165992044065786,0.0016663968176263143,0.0024995952264394715,0.0016663968176263143,0.0004165992044065786 a=1,-3.180638548874719,3.8611943489942133,-2.112155355110969,0.43826514226197977",
  "transfer b=0,0.06745527,0,-0.13491055,0,0.06745527 a=1,-2.67357890,2.99236180,-1.67457731,0.41280160",
  "interpolate factor=3 | decimate factor=2",
  "butterworth highpass order=2 cutoff=5 | integrator",
  "gain=-0.3 | exponential alpha=0.1 | moving-average length=4",
])("so is %s", (line) => {
  expectErrors(
    { ...pz.design(`sampleRate=1000 ${line.startsWith("gain") ? "" : "| "}${line}`).spec },
    2 ** 18,
    EVERYDAY_LIMITS,
  );
});

// `npm run bench -- native` takes every order, and the slowest filters for longer.
describe.each([
  [1e-5, [1, 2, 8], 2 ** 18],
  [1e-3, [1, 3, 8], 2 ** 15],
  ...[0.01, 0.04, 0.24, 0.26, 0.49].map((cutoff) => [cutoff, [1, 2, 5, 8], 2 ** 12]),
])("at %d of the sample rate", (cutoff, orders, mostFrames) => {
  test("Butterworth, Chebyshev and Bessel filters are within -90 dB and 2 LSB", () => {
    for (const spec of gridOf(orders, [cutoff]))
      expectErrors(spec, mostFrames, { f32: share(-90), q31: share(-90), q15: 2 * LSB });
  });
});

test.each([
  "butterworth order=1 cutoff=0.01",
  "butterworth order=2 cutoff=9.9",
  "butterworth order=8 cutoff=0.1",
  "bessel order=5 cutoff=9 norm=magnitude",
  "chebyshev1 order=7 cutoff=9 ripple=3",
  "chebyshev2 order=5 cutoff=9 attenuation=20",
  "elliptic order=9 cutoff=9 ripple=1 attenuation=60",
  "exponential alpha=0.003",
  "rc cutoff=9",
  "biquad frequency=5 q=0.1",
  "butterworth order=2 cutoff=2 | rc cutoff=300",
])("%s settles on exactly a constant", (line) => {
  for (const [format, Samples, values] of [
    ["f32", Float32Array, [1, 101325, -0.1, 8000001, 3e-9]],
    ["q15", Int16Array, [1, -1, 12345, -32768, 32767]],
  ] as const) {
    for (const value of values) {
      const input = new Samples(400000).fill(value);
      const output = run(pz, `sampleRate=1000 format=${format} precision=native | ${line}`, input);
      expect(new Set(output.subarray(-2000)), `${format} ${value}`).toEqual(new Set([input[0]]));
    }
  }
});

test("the response that the analysis gives is that of the design", () => {
  const frequencies = [0, 0.2, 3, 47, 170, 330, 499];
  for (const line of [
    "elliptic bandpass order=5 cutoff=2,400 ripple=1 attenuation=40",
    "rc cutoff=0.1 | equalizer highshelf frequency=400 gainDb=9",
    "savitzky-golay length=9 degree=3 derivative=1 | moving-average length=5 | notch frequency=50 q=3",
  ]) {
    const ideal = pz.frequencyResponse(`sampleRate=1000 | ${line}`, frequencies).magnitude;
    for (const format of ["f32", "q31", "q15"]) {
      const { magnitude } = pz.frequencyResponse(
        `sampleRate=1000 format=${format} precision=native | ${line}`,
        frequencies,
      );
      magnitude.forEach((value, index) => expect(value, `${format} ${line}`).toBeCloseTo(ideal[index], 4));
    }
  }
});

test.each([
  ["format=f32 | analytic-bandpass order=4 cutoff=50,100", "complex samples"],
  ["format=q15 | transfer b=1 a=1,0.5,0.2,0.1 form=direct", "direct forms"],
  ["format=q31 | transfer b=1 a=1,-1.3,0.3", "on or outside the unit circle"],
  ["format=q15 | notch frequency=50 q=1e9", "does not fit 32 bits"],
])("%s is refused, not widened", (line, cause) => {
  expect(() => pz.design(`sampleRate=1000 precision=native ${line}`)).toThrow(new RegExp(`native precision.*${cause}`));
});

test("in f64 it is the same as auto", () => {
  const line = "| butterworth order=4 cutoff=1 | transfer b=1 a=1,0.5,0.2,0.1";
  expect(pz.design(`sampleRate=1000 precision=native ${line}`).block).toEqual(
    pz.design(`sampleRate=1000 ${line}`).block,
  );
});
