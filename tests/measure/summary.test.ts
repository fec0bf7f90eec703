import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { loadModule } from "../../host/engines/load.js";
import { summarize } from "../../host/analysis/measure/index.js";
import type { Spec } from "../../host/core/spec/schema.js";
// From SciPy's freqz, group_delay and lfilter: see make-summaries.py.
import vectors from "../vectors/summaries.json";
import { largestDifference, specOf } from "./support.js";

const module = await loadModule();
const summaryOf = (line: string, settings?: Partial<Spec>) =>
  summarize(module, designFilter(module, specOf(line, settings)));

describe("agrees with SciPy", () => {
  test.each(vectors.cases)("$line", (expected) => {
    const { response, step, largestPoleRadius, stability } = summaryOf(expected.line);
    const { peakDb, cutoffs, passbands, stopbands, groupDelay } = response!;
    expect(peakDb).toBeCloseTo(expected.peakDb, 6);
    expect(largestDifference(cutoffs, expected.cutoffs)).toBeLessThan(1e-5);
    expected.passbands.forEach((band, index) => {
      for (const key of ["from", "to", "rippleDb"] as const) expect(passbands[index][key]).toBeCloseTo(band[key], 3);
    });
    expected.attenuationsDb.forEach((level, index) => expect(stopbands[index].attenuationDb).toBeCloseTo(level, 3));
    if (expected.delayAtZero !== null) expect(groupDelay.samples).toBeCloseTo(expected.delayAtZero, 6);
    if (expected.overshootPercent === null) expect(step!.overshootPercent).toBeNull();
    else expect(step!.overshootPercent).toBeCloseTo(expected.overshootPercent, 3);
    expect(step!.settlingSamples).toBe(expected.settlingSamples);
    expect(largestPoleRadius).toBeCloseTo(expected.largestPoleRadius, 10);
    expect(stability).toBe("stable");
  });
});

test("a narrow band-pass is 3 dB down at both its edges", () => {
  const { cutoffs } = summaryOf("butterworth bandpass order=5 cutoff=1,2", { sampleRate: 200 }).response!;
  expect(largestDifference(cutoffs, [1, 2])).toBeLessThan(1e-7);
});

test("a stop band without lobes begins 40 dB down", () => {
  // A Butterworth filter's power is 1 / (1 + (tan(πf) / tan(πfc))^2n).
  const edge = (1000 / Math.PI) * Math.atan(Math.tan(0.04 * Math.PI) * 9999 ** (1 / 8));
  const { passbands, stopbands } = summaryOf("butterworth lowpass order=4 cutoff=40").response!;
  expect(passbands).toEqual([{ from: 0, to: expect.closeTo(40, 6), rippleDb: expect.closeTo(0, 9) }]);
  expect(stopbands).toEqual([{ from: expect.closeTo(edge, 6), to: 500, attenuationDb: expect.closeTo(40, 9) }]);
});

test("a shallow stop band without lobes is given at its deepest point", () => {
  // The cookbook's shelf has its whole gain at 0 and none at half the rate, and its peak none at either.
  const shelf = summaryOf("equalizer lowshelf frequency=20 q=0.7 gainDb=-12").response!;
  expect(shelf.stopbands).toEqual([{ from: 0, to: 0, attenuationDb: expect.closeTo(12, 6) }]);
  expect(shelf.peakFrequency).toBe(500);
  const peak = summaryOf("equalizer peaking frequency=100 q=2 gainDb=6").response!;
  expect(peak.stopbands).toEqual([0, 500].map((end) => ({ from: end, to: end, attenuationDb: expect.closeTo(6, 6) })));
  expect(peak.peakFrequency).toBeCloseTo(100, 3);
});

test("the elliptic high-pass of order 15 really is 150 dB down", () => {
  const line = "elliptic highpass passband=0.3 stopband=0.25 ripple=0.5 attenuation=150";
  const { passbands, stopbands } = summaryOf(line, { sampleRate: 2 }).response!;
  expect(passbands).toEqual([{ from: 0.3, to: 1, rippleDb: expect.closeTo(0.5, 5) }]);
  expect(stopbands).toEqual([{ from: 0, to: 0.25, attenuationDb: expect.closeTo(150, 3) }]);
});

test("a Remez filter's peak between its bands is shown, and does not move the reference", () => {
  const line = "remez taps=200 bands=0,0.29,0.301,0.36,0.402,0.5 gains=0,1,0";
  const { peakDb, referenceDb, stopbands } = summaryOf(line, { sampleRate: 1 }).response!;
  expect(peakDb).toBeCloseTo(62.9, 0);
  expect(referenceDb).toBe(0);
  expect(stopbands.map(({ from, to }) => [from, to])).toEqual([
    [0, 0.29],
    [0.402, 0.5],
  ]);
});

test("the delay of a symmetric filter is half its length everywhere, though its zeros lie on the circle", () => {
  const { groupDelay } = summaryOf("fir bandstop taps=65 cutoff=100,300").response!;
  for (const figure of [groupDelay.samples, groupDelay.least, groupDelay.most]) expect(figure).toBeCloseTo(32, 6);
});

test("the figures are those of the rounded coefficients", () => {
  const radius = (format: "f64" | "f32") =>
    summaryOf("sos sections=[[0.7,0,0,1,-0.3,0]]", { format }).largestPoleRadius;
  expect(radius("f64")).toBeCloseTo(0.3, 14);
  expect(radius("f32")).toBeCloseTo(Math.fround(0.3), 14);
});

test("the gain moves the reference and not the cutoff", () => {
  const { response, step } = summaryOf("butterworth lowpass order=2 cutoff=40", { gain: -10 });
  expect(response).toMatchObject({ referenceDb: expect.closeTo(20, 9), cutoffs: [expect.closeTo(40, 6)] });
  expect(step!.finalValue).toBeCloseTo(-10, 4);
  expect(step!.overshootPercent).toBeGreaterThan(4);
});

test("a complex filter is read on both sides of zero", () => {
  const { passbands, stopbands } = summaryOf("analytic-bandpass order=4 cutoff=100,200").response!;
  expect(passbands).toHaveLength(1);
  expect(passbands[0].from).toBeGreaterThan(99);
  expect(stopbands[0].from).toBe(-500);
});

test("a median has a step response but no frequency response", () => {
  expect(summaryOf("median length=9")).toMatchObject({
    response: null,
    step: { overshootPercent: 0, settlingSamples: 4 },
  });
});

test("filters that never settle say so", () => {
  expect(summaryOf("integrator")).toMatchObject({ stability: "marginal", largestPoleRadius: 1, step: null });
  const unstable = summaryOf("transfer b=1 a=1,-1.25");
  expect(unstable).toMatchObject({ stability: "unstable", largestPoleRadius: expect.closeTo(1.25, 12), step: null });
  expect(unstable.formats.q15).toHaveProperty("refused");
});

test("memory is given for all channels, in each format", () => {
  const spec = specOf("fir lowpass taps=64 cutoff=100", { channels: 5 });
  const { ramBytes, formats } = summarize(module, designFilter(module, spec));
  expect(ramBytes).toBeGreaterThan(5 * 63 * 8);
  expect(formats.f32).toMatchObject({ ramBytes: designFilter(module, { ...spec, format: "f32" }).filterBytes });
});

test("a differentiator's ripple is that of its gain over the frequency", () => {
  // SciPy 1.10: ptp(20 log10(|freqz(remez(32, [0, 200, 300, 500], [1, 0], type="differentiator", fs=1000))| / f))
  const { passbands } = summaryOf("remez differentiator taps=32 bands=0,200,300,500 gains=1,0").response!;
  expect(passbands).toEqual([{ from: 0, to: 200, rippleDb: expect.closeTo(0.01773, 4) }]);
});
