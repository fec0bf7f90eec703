import { describe, expect, test } from "vitest";
import { ENGINES, expectClose, expectRefusal, expectSameAngles, readVectors, repeated, run } from "../api/support.js";

const { nulls, crowded, designs } = readVectors("analysis");
const { PI } = Math;

/** The largest error of re + j·im, each relative to the expected magnitude plus `floor`. */
function valueError(actual, expected, floor) {
  const errors = expected.re.map(
    (re, index) =>
      Math.hypot(actual.re[index] - re, actual.im[index] - expected.im[index]) /
      (Math.hypot(re, expected.im[index]) + floor),
  );
  return Math.max(...errors);
}

describe.each(ENGINES)("on $engine", ({ pz }) => {
  test.each(nulls)("at and next to the nulls of $name, the delay is the limit", (vector) => {
    const response = (vector.analog ? pz.freqs : pz.freqz)(vector.b, vector.a, vector.w);
    expectClose(response.groupDelay, vector.groupDelay, 1e-9);
    expect(valueError(response, vector, 1e-4)).toBeLessThan(1e-9);
    expect([response.magnitude[0], response.magnitudeDb[0]]).toEqual([0, -Infinity]);
    // Entries 9 and 10 lie 1e-6 from the null, where plain evaluation of a multiple zero gives only noise.
    const beside = (values) => values.slice(9, 11);
    const [re, im] = [beside(vector.re), beside(vector.im)];
    expect(valueError({ re: beside(response.re), im: beside(response.im) }, { re, im }, 0)).toBeLessThan(1e-7);
    const side = vector.w[0] > 0 ? 0 : 1;
    expectSameAngles([response.phase[0]], [Math.atan2(im[side], re[side])], 1e-4);
  });

  test.each(crowded)("freqz is exact for the coefficients of $name", (vector) => {
    const response = pz.freqz(vector.b, vector.a, vector.w);
    expect(valueError(response, vector, 0)).toBeLessThan(1e-10);
    expectClose(response.groupDelay, vector.groupDelay, 1e-9);
  });

  test.each(designs)("the response of $line", (vector) => {
    const response = pz.frequencyResponse(vector.line, vector.frequencies);
    expect(valueError(response, vector, 1e-5)).toBeLessThan(1e-8);
    expectClose(response.groupDelay, vector.groupDelay, 1e-8);
  });

  test("a band-pass of order 5, 1 to 2 Hz at 200 Hz, is 3.0103 dB down at both edges", () => {
    const { magnitudeDb } = pz.frequencyResponse("sampleRate=200 | butterworth bandpass order=5 cutoff=1,2", [1, 2]);
    expectClose(magnitudeDb, repeated(-10 * Math.log10(2), 2), 1e-9);
  });

  test("a band-pass of order 2, 985 to 1015 Hz at 96000 Hz, delays 1000 Hz by 1440.42 samples", () => {
    const spec = "sampleRate=96000 | butterworth bandpass order=2 cutoff=985,1015";
    expect(pz.frequencyResponse(spec, [1000]).groupDelay[0]).toBeCloseTo(1440.42, 2);
  });

  test("decibels stay right where the magnitude is below the range of f64", () => {
    const stage = { type: "butterworth", order: 64, cutoff: 1 };
    const { magnitudeDb } = pz.frequencyResponse({ sampleRate: 1000, stages: [stage, stage, stage] }, [400]);
    expectClose(magnitudeDb, [-20 * 192 * Math.log10(Math.tan(0.4 * PI) / Math.tan(0.001 * PI))], 1e-10);
  });

  test("high powers of s do not overflow", () => {
    const { b, a } = pz.butterworthPrototype(40);
    expectClose(pz.freqs(b, a, [1e12, -1e12]).magnitudeDb, [-9600, -9600], 1e-12);
  });

  test("a moving average agrees with its taps, at its nulls and past half the rate too", () => {
    const frequencies = [0, 0.03, 1 / 8, -1 / 8, 0.25, 0.3, 0.5, 0.9, 1, 1.1];
    const average = pz.frequencyResponse("moving-average length=8", frequencies);
    const w = frequencies.map((frequency) => 2 * PI * frequency);
    const taps = pz.freqz(repeated(1 / 8, 8), null, w);
    expect(valueError(average, { re: [...taps.re], im: taps.im }, 1)).toBeLessThan(1e-14);
    expectSameAngles(average.phase, [...taps.phase], 1e-13);
    expect(average.groupDelay).toEqual(repeated(3.5, frequencies.length));
    expect(average.magnitude[2]).toBe(0);
  });

  test("a zero that cancels a pole on the circle leaves the limit", () => {
    const { re, groupDelay, phaseDelay } = pz.freqz([1, 0, 0, 0, -1], [1, -1], [0]);
    expectClose([re[0], groupDelay[0], phaseDelay[0]], [4, 1.5, 1.5], 1e-15);
  });

  test("an integrator is infinite at 0 Hz and advances by half a sample", () => {
    const response = pz.frequencyResponse("sampleRate=10 | integrator", [0, 5]);
    expectClose(response.magnitude, [Infinity, 0.05], 1e-15);
    expectClose(response.phase, [-PI / 2, 0], 1e-15);
    expectClose(response.groupDelay, [-0.5, -0.5], 1e-15);
  });

  test("a numerator of zeros gives zeros, not NaN", () => {
    const response = pz.freqz([0, 0], [1, 0.5], [0, 1]);
    expect([...response.magnitudeDb]).toEqual([-Infinity, -Infinity]);
    expect(Object.values(response).some((values) => values.some(Number.isNaN))).toBe(false);
  });

  test("complex coefficients treat the two signs of frequency differently", () => {
    // H = 1 + j/z, which is 2 at a quarter of the rate and 0 at minus a quarter.
    const response = pz.frequencyResponse(
      { gain: -3, stages: [{ type: "transfer", b: [1, [0, 1]] }] },
      [0.25, -0.25, 0],
    );
    expectClose(response.re, [-6, 0, -3], 1e-15);
    expectClose(response.im, [0, 0, -3], 1e-15);
    expectClose(response.groupDelay, [0.5, 0.5, 0.5], 1e-15);
  });

  test("across changes of rate, the response is what a tone undergoes", () => {
    const spec = "sampleRate=1000 | interpolate factor=2 | rc cutoff=100 | decimate factor=3 | rc cutoff=50";
    const angle = (2 * PI * 40) / 1000;
    const output = run(
      pz,
      spec,
      repeated(0, 1500).map((_, time) => Math.cos(angle * time)),
    );
    const { magnitude, phase, unwrappedPhase, groupDelay } = pz.frequencyResponse(spec, [40, 39.999, 40.001]);
    // Output frame k is frame 3k + 2 at twice the rate. The tolerance covers the image that interpolation leaves.
    const expected = output.map((_, frame) => magnitude[0] * Math.cos((angle * (3 * frame + 2)) / 2 + phase[0]));
    expectClose(output.slice(500), expected.slice(500), 1e-5);
    expectClose([groupDelay[0]], [(unwrappedPhase[1] - unwrappedPhase[2]) / ((2 * PI * 0.002) / 1000)], 1e-7);
  });

  test("bad arguments are refused by name", () => {
    expectRefusal(() => pz.freqz([], [1], [0]), /^b is \[\]/);
    expectRefusal(() => pz.freqz([1], [1], []), /^w is \[\]/);
    expectRefusal(() => pz.freqz([1, NaN], [1], [0]), /^b\[1\] is NaN/);
    expectRefusal(() => pz.freqz([1], [1], [0, Infinity]), /^w\[1\] is Infinity/);
    expectRefusal(() => pz.freqz([1], [1], 512), /^w is 512; it must be an array/);
    expectRefusal(() => pz.freqz([1], [0, 1], [1]), /^a\[0\] is 0/);
    expectRefusal(() => pz.freqz([1e300], [1], [1]), /^b\[0\] is 1e\+300; it must be within/);
    expectRefusal(() => pz.freqz([1], [1, -1], [1, 0]), /^w\[1\] is 0.*denominator is zero/);
    expectRefusal(() => pz.freqs([1], [1, 0, 1], [1]), /^w\[0\] is 1.*denominator is zero/);
    expectRefusal(() => pz.freqs([1], [0, 1], [0]), /^w\[0\] is 0.*denominator is zero/);
    expectRefusal(() => pz.freqs([1], [0, 0], [1]), /^a is \[0, 0\]/);
    expectRefusal(() => pz.freqs([1], null, [1]), /^a is null/);
    expectRefusal(() => pz.frequencyResponse("median length=3", [0]), /median stage is not linear/);
    expectRefusal(() => pz.frequencyResponse("exponential alpha=0.5", ["1"]), /^frequencies\[0\] is "1"/);
  });
});

test("both engines give the same bits", () => {
  for (const { analog, b, a, w } of nulls) {
    const [v8, wasm3] = ENGINES.map(({ pz }) => (analog ? pz.freqs : pz.freqz)(b, a, w));
    expect(wasm3).toEqual(v8);
  }
});
