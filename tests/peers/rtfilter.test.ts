import { describe, expect, test } from "vitest";
import { ENGINES, expectClose, expectRefusal, readVectors, repeated, run, wobble } from "../api/support.js";

const corrections = readVectors("peers").rtfilter;
const cases = readVectors("peers/rtfilter").cases.map((vector, index) => ({
  ...vector,
  index,
  scipy: corrections[index],
}));

/** rtfilter's four types, by number. */
const TYPES = [
  { format: "f32", complex: false },
  { format: "f64", complex: false },
  { format: "f32", complex: true },
  { format: "f64", complex: true },
];

const pairs = (values) => values.flatMap((re, index) => (index % 2 ? [] : [[re, values[index + 1]]]));
const band = ({ highpass }) => (highpass ? "highpass" : "lowpass");
const fir = (band, cutoff, { halfLength, window }) => ({
  type: "fir",
  band,
  cutoff,
  taps: 2 * halfLength + 1,
  window: window === "rect" ? "rectangular" : window,
});

function transfer(_, { b, a, coefType }) {
  const coefficients = TYPES[coefType].complex ? pairs : (values) => values;
  return { type: "transfer", b: coefficients(b), a: coefficients(a ?? []) };
}

/** The stage for each of rtfilter's constructors. */
const STAGES = {
  create_filter: transfer,
  init_filter: transfer,
  fir_mean: ({ length }) => ({ type: "moving-average", length }),
  fir_lowpass: (given) => fir("lowpass", given.fc, given),
  fir_highpass: (given) => fir("highpass", given.fc, given),
  fir_bandpass: (given) => fir("bandpass", [given.fcHigh, given.fcLow], given),
  butterworth: (given) => ({ type: "butterworth", band: band(given), order: given.numPole, cutoff: given.fc }),
  chebychev: (given) => ({
    type: "chebyshev1",
    band: band(given),
    order: given.numPole,
    cutoff: given.fc,
    rippleFraction: given.ripple,
  }),
  integral: () => ({ type: "integrator" }),
  bandpass_analytic: ({ fl, fh, numPole }) => ({ type: "analytic-bandpass", order: numPole, cutoff: [fl, fh] }),
  downsampler: ({ r }) => ({ type: "decimate", factor: r }),
};

/** The vectors correct the analytic band-pass to no phase at its centre; ours has the phase of its group delay there. */
function delayed(values, { params, groupDelayAtCentre }) {
  const angle = -Math.PI * (params.fl + params.fh) * groupDelayAtCentre;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return pairs(values).flatMap(([re, im]) => [re * cos - im * sin, re * sin + im * cos]);
}

function expectedOf(vector) {
  if (vector.scipy) return vector.scipy;
  if (vector.kind === "bandpass_analytic")
    return { b: delayed(vector.correctB, vector), a: vector.a, output: delayed(vector.correctOutput, vector) };
  return { b: vector.b, a: vector.a, output: vector.correctOutput ?? vector.output };
}

/** Twice rtfilter's own distance from double precision, plus the rounding of the format. */
function toleranceOf(vector) {
  const own = vector.scipy ? 0 : (vector.errorVsDouble ?? 1e-11);
  return 2 * own + (TYPES[vector.proctype].format === "f32" ? 5e-7 : 1e-13);
}

describe.each(ENGINES)("on $engine", ({ pz }) => {
  test.each(cases)("case $index: $kind, sample type $proctype, $channels channels", (vector) => {
    const { channels, params, proctype } = vector;
    const type = TYPES[proctype];
    const stages = [STAGES[vector.kind](params, vector)];
    const filter = pz.createFilter({ ...type, channels, sampleRate: params?.fs ?? 1, stages });
    const samples = (values) => (type.format === "f32" ? Float32Array : Float64Array).from(values);
    expect(filter.inputType).toMatchObject(type);
    expect(filter.outputType).toMatchObject(TYPES[vector.outType ?? proctype]);

    if (vector.before) filter.process(samples(vector.before));
    if (vector.init) filter.initialize(samples(vector.init));
    else if (vector.before) filter.reset();
    const width = channels * (type.complex ? 2 : 1);
    const input = [...vector.input];
    const chunks = vector.chunks ?? [input.length / width];
    const parts = chunks.map((frames) => [...filter.process(samples(input.splice(0, frames * width)))]);
    const expected = expectedOf(vector);
    expectClose(parts.flat(), expected.output, toleranceOf(vector), "output");
    if (vector.returned && vector.peerIsRight)
      expect(parts.map(({ length }) => length / width)).toEqual(vector.returned);

    if (!params || !expected.b || type.format === "f32" || type.complex) return;
    expectClose(filter.coefficients.b.flat(), expected.b, toleranceOf(vector), "b");
    expectClose(filter.coefficients.a.flat(), expected.a ?? [1], toleranceOf(vector), "a");
  });

  test("the notch of later versions, by the radius of its poles", () => {
    const [radius, cosine] = [1 - 3 * 0.01, Math.cos(2 * Math.PI * 0.1)];
    const gain = (1 - 2 * radius * cosine + radius ** 2) / (2 - 2 * cosine);
    const { b, a } = pz.createFilter(`sampleRate=1 | notch frequency=0.1 radius=${radius}`).coefficients;
    expectClose(b, [gain, -2 * gain * cosine, gain], 1e-14);
    expectClose(a, [1, -2 * radius * cosine, radius ** 2], 1e-14);
  });

  test("odd orders, which rtfilter refuses, keep its conventions", () => {
    const chebyshev = "sampleRate=1 | chebyshev1 order=5 cutoff=0.1 rippleFraction=0.05";
    expectClose(pz.frequencyResponse(chebyshev, [0, 0.1]).magnitude, [1, Math.SQRT1_2], 1e-12);
    const analytic = "sampleRate=1 | analytic-bandpass order=3 cutoff=0.1,0.2";
    expectClose(pz.frequencyResponse(analytic, [0.1, 0.15, 0.2]).magnitude, [Math.SQRT2, 2, Math.SQRT2], 1e-12);
  });

  test("what rtfilter answers with NaN is refused", () => {
    expectRefusal(() => pz.createFilter("transfer b=1,1 a=0,1"), /stages\[0\]\.a/);
    expectRefusal(
      () => pz.createFilter("sampleRate=1 | chebyshev1 order=4 cutoff=0.1 rippleFraction=0.3"),
      /rippleFraction is 0.3/,
    );
    expectRefusal(
      () => pz.createFilter("sampleRate=1 | fir bandpass taps=33 cutoff=0.3,0.1"),
      /cutoff is \[0.3, 0.1\]/,
    );
  });

  describe("what rtfilter gets wrong", () => {
    const magnitude = (stage, frequencies) => pz.frequencyResponse(`sampleRate=1 | ${stage}`, frequencies).magnitude;

    test("a steady start sets past outputs to H(1) times the frame", () => {
      const filter = pz.createFilter("channels=2 | transfer b=1,2 a=1,-0.5");
      filter.initialize([1, -2]);
      expectClose(filter.process(Float64Array.of(1, -2, 1, -2)), [6, -12, 6, -12], 1e-15);
    });

    test("the FIR high-pass and band-pass stop what lies below them", () => {
      expectClose(magnitude("fir highpass taps=65 cutoff=0.1 window=blackman", [0, 1 / 64, 0.3]), [0, 0, 1], 2e-4);
      expectClose(
        magnitude("fir bandpass taps=65 cutoff=0.1,0.3 window=blackman", [1 / 64, 0.2, 0.45]),
        [0, 1, 0],
        2e-4,
      );
    });

    test.each(cases.filter(({ kind }) => kind === "fir_highpass"))(
      "case $index: δ less the low-pass is the corrected high-pass",
      ({ params, correctB }) => {
        const { b } = pz.createFilter({ sampleRate: 1, stages: [fir("lowpass", params.fc, params)] }).coefficients;
        expectClose(
          b.map((tap, index) => Number(index === params.halfLength) - tap),
          correctB,
          1e-15,
        );
      },
    );

    test("an odd half length gives symmetric taps, and a half length of 0 gives one tap of 1", () => {
      const { b } = pz.createFilter("sampleRate=1 | fir bandpass taps=15 cutoff=0.1,0.3").coefficients;
      expect(b).toHaveLength(15);
      expect(b).toEqual(b.toReversed());
      for (const window of ["blackman", "hamming"])
        expect(pz.createFilter(`sampleRate=1 | fir taps=1 cutoff=0.1 window=${window}`).coefficients.b).toEqual([1]);
    });

    test("FIR taps are made with a double-precision π", () => {
      const { b } = pz.createFilter("sampleRate=1 | fir taps=5 cutoff=0.25 window=rectangular").coefficients;
      expectClose(
        b,
        [0, 2, Math.PI, 2, 0].map((tap) => tap / (4 + Math.PI)),
        2e-16,
      );
    });

    test("at its centre the analytic band-pass doubles, and is a pure delay of 4.40 samples", () => {
      const response = pz.frequencyResponse("sampleRate=1 | analytic-bandpass order=2 cutoff=0.1,0.2", [0.15]);
      const [delay] = response.groupDelay;
      expect(delay).toBeCloseTo(4.4, 2);
      const angle = -2 * Math.PI * 0.15 * delay;
      expectClose([response.re[0], response.im[0]], [2 * Math.cos(angle), 2 * Math.sin(angle)], 1e-13);
    });

    test("decimation takes calls of any length", () => {
      const input = wobble(1000);
      const filter = pz.createFilter("decimate factor=4");
      const oneByOne = [...input].flatMap((sample) => [...filter.process(Float64Array.of(sample))]);
      expect(oneByOne).toHaveLength(250);
      expect([...run(pz, "decimate factor=4", input)]).toEqual(oneByOne);
    });

    test.each([
      ["f32", 8, 1e-4],
      ["f32", 12, 1e-4],
      ["f64", 100, 1e-10],
    ])("decimation in %s by %i passes a constant", (format, factor, tolerance) => {
      const ones = repeated(1, 400 * factor);
      const output = pz
        .createFilter(`format=${format} | decimate factor=${factor}`)
        .process(format === "f32" ? Float32Array.from(ones) : ones);
      expectClose(output.slice(-10), repeated(1, 10), tolerance);
    });
  });
});
