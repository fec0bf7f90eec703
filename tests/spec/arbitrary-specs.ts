// Valid specs over every stage type, for property tests.
import fc from "fast-check";
import type { Spec, Stage } from "../../host/core/spec/schema.js";

const RATE = 1000;

/** One or more of every type, at 1000 Hz. Only `analytic-bandpass` and the last `transfer` need a float format. */
export const EXAMPLE_STAGES: Stage[] = [
  { type: "butterworth", band: "lowpass", order: 8, cutoff: 100 },
  { type: "butterworth", band: "bandpass", order: 3, cutoff: [40, 120] },
  { type: "butterworth", passband: 100, stopband: 200, ripple: 1, attenuation: 40 },
  { type: "butterworth", coefficient: 2 },
  { type: "chebyshev1", band: "highpass", order: 5, cutoff: 50, ripple: 1 },
  { type: "chebyshev1", band: "lowpass", order: 4, cutoff: 100, rippleFraction: 0.01 },
  { type: "chebyshev2", band: "bandstop", order: 4, cutoff: [100, 200], attenuation: 50 },
  { type: "elliptic", band: "lowpass", order: 6, cutoff: 120, ripple: 0.5, attenuation: 60 },
  { type: "elliptic", passband: [80, 300], stopband: [120, 200], ripple: 1, attenuation: 40 },
  { type: "bessel", band: "lowpass", order: 5, cutoff: 80, norm: "magnitude" },
  { type: "notch", frequency: 60, q: 30 },
  { type: "notch", frequency: 50, radius: 0.97 },
  { type: "notch", frequency: 50, q: 20, harmonics: 5, depth: 30 },
  { type: "biquad", band: "bandpass", frequency: 80, q: 3 },
  { type: "peak", frequency: 100, q: 5 },
  { type: "equalizer", shape: "peaking", frequency: 150, q: 2, gainDb: -6 },
  { type: "equalizer", shape: "highshelf", frequency: 200, gainDb: 3 },
  { type: "fir", band: "lowpass", taps: 32, cutoff: 100 },
  { type: "fir", band: "bandstop", taps: 41, cutoff: [100, 250], window: "kaiser", beta: 6 },
  { type: "remez", taps: 35, bands: [0, 100, 160, 500], gains: [1, 0], weights: [1, 10] },
  { type: "remez", response: "differentiator", taps: 12, bands: [0, 500], gains: [1] },
  { type: "remez", response: "hilbert", taps: 31, bands: [50, 450], gains: [1] },
  { type: "savitzky-golay", length: 11, degree: 3 },
  { type: "savitzky-golay", length: 9, degree: 2, derivative: 1 },
  { type: "sos", sections: [[0.2, 0.3, 0.1, 2, -1, 0.5]] },
  { type: "transfer", b: [0.5, 0.3, -0.1] },
  { type: "transfer", b: [0.1, 0.2, 0.05, 0.02], a: [1, -0.9, 0.4, -0.1] },
  { type: "transfer", b: [[0.2, 0.1], 0.3], a: [1, [-0.4, 0.5]] },
  { type: "zpk", zeros: [-1, 0.5], poles: [[0.6, 0.5], [0.6, -0.5], 0.3], gain: 0.1 },
  { type: "moving-average", length: 10 },
  { type: "moving-average", weights: [0.1, 0.2, 0.3, 0.4] },
  { type: "exponential", alpha: 0.1 },
  { type: "rc", cutoff: 20 },
  { type: "rc", cutoff: 20, method: "euler" },
  { type: "rc", band: "highpass", cutoff: 20 },
  { type: "notch", frequency: 90, q: 5, harmonics: 3, depth: 30, tune: [40, 300] },
  { type: "elliptic", band: "highpass", order: 3, cutoff: 50, ripple: 1, attenuation: 40, tune: [5, 400] },
  { type: "equalizer", shape: "lowshelf", frequency: 100, gainDb: -3, tune: [50, 200] },
  { type: "rc", cutoff: 20, tune: [1, 100] },
  { type: "median", length: 5 },
  { type: "median", length: 4 },
  { type: "hysteresis", threshold: 0.25, offWindow: 2 },
  { type: "hysteresis", threshold: 0.1, offWindow: 1, gate: true },
  { type: "scale", factor: -0.8, offset: 0.1 },
  { type: "clamp", low: 0.1, high: 0.6 },
  { type: "clamp", high: -0.2 },
  { type: "slew-limit", rise: 200, fall: 50 },
  { type: "hampel", length: 7, threshold: 1 },
  { type: "envelope", attack: 0.002, release: 0.04 },
  { type: "rms", length: 12 },
  { type: "rms", length: 7 },
  { type: "one-euro", minCutoff: 4, beta: 0.5, derivativeCutoff: 20 },
  { type: "integrator" },
  { type: "analytic-bandpass", order: 4, cutoff: [100, 200] },
  { type: "decimate", factor: 3 },
  { type: "interpolate", factor: 2 },
  { type: "filtergen", filterType: "DH_FIR_MOVING_AVERAGE_LOWPASS", order: 4 },
  { type: "filtergen", filterType: 6, order: 8, cutoffLow: 100, cutoffHigh: 300 },
  { type: "filtergen", filterType: 13, order: 4, cutoffLow: 100, ripple: -1 },
];

type Band = "lowpass" | "highpass" | "bandpass" | "bandstop";

export const whole = (min: number, max: number) => fc.integer({ min, max });
export const real = (min: number, max: number) => whole(0, 1000).map((step) => min + ((max - min) * step) / 1000);
const band = fc.constantFrom<Band>("lowpass", "highpass", "bandpass", "bandstop");
export const stage = (type: string, fields: Record<string, fc.Arbitrary<unknown>> = {}) =>
  fc.record(fields).map((values) => ({ type, ...values }) as Stage);
const list = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength = minLength) =>
  fc.array(item, { minLength, maxLength });

/** The first is never 0, so the filter is never silent. */
const numerator = (most: number) =>
  fc.tuple(real(0.1, 0.5), list(real(-0.3, 0.3), 0, most - 1)).map(([first, rest]) => [first, ...rest]);
/** Stable, since the feedback sums to less than 1. */
const denominator = (most: number) =>
  list(real(-0.9, 0.9), 0, most - 1).map((rest) => [1, ...rest.map((value) => value / rest.length)]);

/** Stages whose output is real if their input is. */
function linearStage(rate: number): fc.Arbitrary<Stage> {
  const frequency = real(0.01 * rate, 0.45 * rate);
  const low = real(0.02 * rate, 0.2 * rate);
  const high = real(0.25 * rate, 0.45 * rate);
  const banded = (type: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
    band.chain((name) =>
      stage(type, {
        band: fc.constant(name),
        cutoff: name.startsWith("band") ? fc.tuple(low, high) : frequency,
        ...fields,
      }),
    );
  const order = whole(1, 9);
  const ripple = real(0.1, 3);
  const attenuation = real(30, 70);
  const odd = (min: number, max: number) => whole(min, max).map((value) => value | 1);
  const radius = real(-0.9, 0.9);
  const conjugates = list(fc.tuple(real(-0.65, 0.65), real(0.1, 0.65)), 0, 2).map((roots) =>
    roots.flatMap(([re, im]) => [
      [re, im],
      [re, -im],
    ]),
  );
  const roots = fc.tuple(conjugates, list(radius, 0, 2)).map(([pairs, reals]) => [...pairs, ...reals]);
  return fc.oneof(
    banded("butterworth", { order }),
    banded("chebyshev1", { order, ripple }),
    banded("chebyshev2", { order, attenuation }),
    banded("elliptic", { order: whole(1, 7), ripple, attenuation }),
    banded("bessel", { order, norm: fc.constantFrom("phase", "magnitude", "delay") }),
    fc
      .constantFrom("butterworth", "chebyshev1", "chebyshev2", "elliptic")
      .chain((type) => stage(type, { passband: low, stopband: high, ripple, attenuation })),
    stage("notch", { frequency, q: real(1, 40) }),
    stage("notch", { frequency: real(0.01 * rate, 0.08 * rate), q: real(2, 40), harmonics: whole(1, 6) }),
    stage("notch", { frequency: low, q: real(1, 40), harmonics: whole(1, 2), depth: real(1, 60) }),
    stage("biquad", { band, frequency, q: real(0.3, 10) }),
    stage("peak", { frequency, q: real(1, 20) }),
    stage("equalizer", {
      shape: fc.constantFrom("peaking", "lowshelf", "highshelf"),
      frequency,
      q: real(0.5, 4),
      gainDb: real(-12, 12),
    }),
    stage("equalizer", { shape: fc.constant("allpass"), frequency, q: real(0.5, 4) }),
    banded("fir", { taps: odd(5, 70), window: fc.constantFrom("hamming", "hann", "blackman", "rectangular") }),
    stage("fir", { taps: whole(1, 70), cutoff: frequency, window: fc.constant("kaiser"), beta: real(0, 10) }),
    stage("remez", {
      taps: whole(4, 40),
      bands: low.map((edge) => [0, edge, edge + 0.08 * rate, rate / 2]),
      gains: fc.constant([1, 0]),
    }),
    stage("remez", {
      response: fc.constantFrom("differentiator", "hilbert"),
      taps: whole(4, 30),
      bands: real(0.02 * rate, 0.08 * rate).map((edge) => [edge, rate / 2 - edge]),
      gains: fc.constant([1]),
    }),
    stage("savitzky-golay", { length: whole(5, 25), degree: whole(2, 4), derivative: whole(0, 2) }),
    stage("sos", {
      sections: list(fc.tuple(real(0.2, 1), radius, radius, fc.constant(1), real(-0.9, 0.9), real(0, 0.8)), 1, 6),
    }),
    stage("transfer", { b: numerator(12), a: denominator(6), form: fc.constantFrom("auto", "direct") }),
    stage("zpk", { zeros: roots, poles: roots, gain: real(0.1, 1) }),
    stage("moving-average", { length: whole(1, 300) }),
    stage("moving-average", { weights: numerator(10) }),
    stage("exponential", { alpha: real(0.01, 1) }),
    stage("rc", {
      band: fc.constantFrom("lowpass", "highpass"),
      cutoff: frequency,
      method: fc.constantFrom("exact", "euler"),
    }),
    stage("integrator"),
    stage("decimate", { factor: whole(1, 5) }),
    stage("interpolate", { factor: whole(1, 4) }),
    stage("filtergen", {
      filterType: whole(0, 20),
      order: fc.constantFrom(2, 4, 6),
      cutoffLow: low,
      cutoffHigh: high,
      ripple: real(-1, -0.01),
    }),
  );
}

function nonlinearStage(rate: number, channels: number): fc.Arbitrary<Stage> {
  const cutoff = real(0.001 * rate, 0.1 * rate);
  const each = (value: fc.Arbitrary<number>) => fc.oneof(value, list(value, channels));
  return fc.oneof(
    stage("median", { length: whole(1, 20) }),
    stage("hysteresis", { threshold: each(real(0, 0.5)), offWindow: each(whole(0, 4)), gate: fc.boolean() }),
    stage("scale", { factor: real(-3, 3), offset: real(-0.5, 0.5) }),
    fc.oneof(
      stage("clamp", { low: real(-1, 0.2), high: real(0.2, 1) }),
      stage("clamp", { low: real(-1, 0.5) }),
      stage("clamp", { high: real(-0.5, 1) }),
    ),
    stage("slew-limit", { rise: real(0.002 * rate, rate), fall: real(0.002 * rate, rate) }),
    stage("hampel", { length: whole(0, 10).map((half) => 2 * half + 1), threshold: real(0, 3) }),
    stage("envelope", { attack: real(0, 20 / rate), release: real(0, 100 / rate) }),
    stage("rms", { length: whole(1, 70) }),
    stage("one-euro", { minCutoff: cutoff, beta: real(0, 2), derivativeCutoff: cutoff }),
  );
}

function complexStage(rate: number): fc.Arbitrary<Stage> {
  const pair = (size: number) => fc.tuple(real(size / 4, size), real(-size, size));
  return fc.oneof(
    stage("analytic-bandpass", {
      order: whole(1, 6),
      cutoff: fc.tuple(real(0.02 * rate, 0.2 * rate), real(0.25 * rate, 0.45 * rate)),
    }),
    stage("transfer", { b: list(pair(0.5), 1, 5), a: list(pair(0.2), 0, 3).map((rest) => [1, ...rest]) }),
  );
}

/** Each stage depends on the rate that those before it leave, and on whether they leave the signal complex. */
function stageList(count: number, rate: number, channels: number, isFloat: boolean, isComplex: boolean) {
  if (count === 0) return fc.constant<Stage[]>([]);
  const first = fc.oneof(
    { weight: 12, arbitrary: linearStage(rate).map((value) => ({ value, complex: isComplex })) },
    {
      weight: isComplex ? 0 : 5,
      arbitrary: nonlinearStage(rate, channels).map((value) => ({ value, complex: false })),
    },
    { weight: isFloat ? 1 : 0, arbitrary: complexStage(rate).map((value) => ({ value, complex: true })) },
  );
  return first.chain(({ value, complex }): fc.Arbitrary<Stage[]> => {
    let next = rate;
    if (value.type === "decimate") next /= value.factor;
    if (value.type === "interpolate") next *= value.factor;
    return stageList(count - 1, next, channels, isFloat, complex).map((rest) => [value, ...rest]);
  });
}

/** Complex coefficients and direct forms, which native precision refuses. */
export const needsDoubles = (stage) =>
  stage.type === "analytic-bandpass" ||
  (stage.type === "transfer" && (stage.form === "direct" || stage.b.some(Array.isArray)));

/** One to three stages at 1000 Hz. A chain may pass so little that a fixed-point format refuses it as silent. */
export function arbitrarySpec(fixed: Pick<Spec, "format" | "channels" | "complex"> = {}): fc.Arbitrary<Spec> {
  return fc
    .record({
      format: fc.constantFrom("f64", "f32", "q31", "q15"),
      channels: fc.constantFrom(1, 1, 2, 3, 4, 5, 9),
      complex: fc.constantFrom(false, false, false, false, true),
      gain: fc.constantFrom(1, 1, 0.5, -1.25),
      start: fc.constantFrom("zero", "zero", "steady"),
      precision: fc.constantFrom("auto", "native"),
      count: whole(1, 3),
    })
    .chain(({ count, ...drawn }) => {
      const { format = drawn.format, channels = drawn.channels } = fixed;
      const isFloat = format.startsWith("f");
      const { complex = isFloat && drawn.complex } = fixed;
      return stageList(count, RATE, channels, isFloat, complex).map((stages) => ({
        ...drawn,
        sampleRate: RATE,
        format,
        channels,
        complex,
        precision: complex || stages.some(needsDoubles) ? "auto" : drawn.precision,
        stages,
      }));
    });
}

/** Chains that halve their channels once or twice. They are apart, since a channel's output needs its neighbours. */
export function arbitraryPairSpec(format: "f64" | "f32"): fc.Arbitrary<Spec> {
  const nlms = stage("nlms", { taps: whole(1, 12), mu: real(0.01, 1.5), epsilon: fc.constantFrom(1e-6, 0.1) });
  const before = linearStage(RATE).filter(({ type }) => type !== "decimate" && type !== "interpolate");
  return fc
    .tuple(whole(1, 3), list(nlms, 1, 2), list(fc.oneof(before, nonlinearStage(RATE, 1)), 0, 1))
    .chain(([outputs, merging, first]) =>
      arbitrarySpec({ format, channels: outputs, complex: false })
        .filter(({ stages }) => !stages.some(isComplexStage))
        .chain((spec) =>
          whole(0, 2).map((after) => ({
            ...spec,
            channels: outputs * 2 ** merging.length,
            precision: first.some(needsDoubles) ? "auto" : spec.precision,
            stages: [...first, ...merging, ...spec.stages.slice(0, after)],
          })),
        ),
    );
}

export const isComplexStage = (stage: Stage) =>
  stage.type === "analytic-bandpass" || (stage.type === "transfer" && [stage.b].flat().some(Array.isArray));
