// Offsets, scale factors and rectifiers in the analysis. At 1000 Hz unless a rate is given.
import { describe, expect, test } from "vitest";
import { readingsAt } from "../../host/analysis/measure/readings.js";
import { analyze } from "../../host/analysis/measure/summary.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { FAMILIES } from "../../host/core/stages/index.js";
import { load } from "../../host/index.js";
import type { LineChart } from "../../host/view/charts/data.js";
import { figuresOf } from "../../host/view/charts/figures.js";
import { summaryText } from "../../host/view/terminal.js";
import { moduleFor } from "../support/modules.js";
import { largestDifference, specOf } from "./support.js";

const module = await moduleFor();
const pz = await load();

const ARITHMETICS = (["f64", "f32", "q31", "q15"] as const).flatMap((format) =>
  (["auto", "native"] as const).map((precision) => ({ format, precision })),
);

function analysed(line: string, settings?: Partial<Spec>) {
  const design = designFilter(module, specOf(line, settings));
  const analysis = analyze(module, design, []);
  const figures = figuresOf(module, design, analysis);
  const at = (...frequencies: number[]) => readingsAt(module, design, analysis.curve, frequencies);
  return {
    ...analysis.summary,
    transients: analysis.transients,
    figures,
    at,
    drawn: (id: string) => (figures.find((figure) => figure.id === id)!.chart as LineChart).lines.at(-1)!.values,
    text: (...frequencies: number[]) =>
      summaryText(design.spec, analysis.summary, frequencies[0] ? at(...frequencies) : []),
  };
}

describe("a response in time is the change from the output at rest", () => {
  // SciPy 1.10's lfilter of butter(2, 10, fs=1000) on a step overshoots by 4.33%, and is within 2% after 95 samples.
  const LOWPASS_STEP = { overshootPercent: expect.closeTo(4.33, 2), settlingSamples: 95 };

  test.each(ARITHMETICS)("behind an offset, in $format at $precision", (arithmetic) => {
    const { step, drawn } = analysed("scale offset=-2048 | lowpass cutoff=10", { ...arithmetic, fullScale: 4096 });
    expect(step).toEqual({ ...LOWPASS_STEP, finalValue: expect.closeTo(1, 5) });
    expect(drawn("step")[0]).toBeCloseTo(0, 2);
    expect(drawn("impulse").at(-1)).toBeCloseTo(0, 2);
  });

  test.each([
    ["scale offset=-2048 | lowpass cutoff=10", 1],
    ["scale offset=1e20 | lowpass cutoff=10", 1],
    ["lowpass cutoff=10 | scale factor=-3 offset=100", -3],
    ["clamp low=0.25 | lowpass cutoff=10", 0.75],
    ["scale factor=-1 offset=2048 | clamp low=0 | lowpass cutoff=10", -1],
    ["scale offset=2048 | clamp low=1000 high=3000 | lowpass cutoff=10", 1],
  ])("in %s", (line, finalValue) => {
    expect(analysed(line).step).toEqual({ ...LOWPASS_STEP, finalValue: expect.closeTo(finalValue, 5) });
  });

  test.each(ARITHMETICS)("and an rms rises from the centre of its signal, in $format at $precision", (arithmetic) => {
    const line = "hampel | scale offset=-2048 | rms length=100";
    const { transients, step } = analysed(line, { ...arithmetic, fullScale: 4096 });
    // The hampel stage delays by 3 samples, and then n of the 100 squares are 1.
    const expected = Array.from({ length: 120 }, (_, n) => Math.sqrt(Math.min(Math.max(n - 2, 0), 100) / 100));
    expect(largestDifference(transients.step.subarray(0, 120), expected)).toBeLessThan(1e-12);
    expect(step!.settlingSamples).toBe(99);
  });

  test.each([
    ["scale offset=8 | exponential alpha=0.5", [0.5, 0.25, 0.125], [0.5, 0.75, 0.875]],
    ["format=q15 | clamp low=0.5 | exponential alpha=0.5", [0.25, 0.125, 0.0625], [0.25, 0.375, 0.4375]],
    ["sampleRate=1 | clamp low=0.5 | integrator", [0.5, 0.5, 0.5], [0.5, 1, 1.5]],
  ])("in the API, for %s", (line, impulse, step) => {
    const filter = pz.createFilter(line);
    expect([[...filter.impulseResponse(3)], [...filter.stepResponse(3)]]).toEqual([impulse, step]);
  });

  test("where the rate falls too far to run all the input", () => {
    const decimators = "decimate factor=1000 | decimate factor=200";
    const plain = analysed(decimators).transients;
    const { step, impulse } = analysed(`scale offset=4 | clamp high=6 | ${decimators}`, { fullScale: 4 }).transients;
    const half = (values: Float64Array) => values.subarray(0, 40).map((value) => value / 2);
    expect(largestDifference(step.subarray(0, 40), half(plain.step))).toBeLessThan(1e-7);
    expect(largestDifference(impulse.subarray(0, 40), half(plain.impulse))).toBeLessThan(1e-7);
  });

  test("and the summary says so if there is none", () => {
    expect(analysed("clamp low=5 | lowpass cutoff=10").text()).toMatch(/Step response +none: .* does not move/);
  });
});

describe("the factor of a scale stage", () => {
  // A Butterworth low-pass of order 2 has half its power at the cutoff, and lags by 90° there.
  const CUTOFF_DB = 40 - 10 * Math.log10(2);

  test.each(ARITHMETICS)("is in the summary, the readings and the plot, in $format at $precision", (arithmetic) => {
    for (const line of ["scale factor=-100 | lowpass cutoff=10", "lowpass cutoff=10 | scale factor=-100 offset=0.5"]) {
      const { response, leftOut, at, drawn } = analysed(line, arithmetic);
      expect(response).toMatchObject({ peakDb: expect.closeTo(40, 3), cutoffs: [expect.closeTo(10, 3)] });
      expect(leftOut).toEqual([]);
      expect(at(10)).toMatchObject([
        { magnitudeDb: expect.closeTo(CUTOFF_DB, 3), phaseDegrees: expect.closeTo(90, 2) },
      ]);
      expect(drawn("magnitude")[0]).toBeCloseTo(40, 3);
    }
  });

  test("moves the limits that are drawn, and the level that ripple is measured from", () => {
    const { response, figures } = analysed("scale factor=10 | chebyshev1 order=4 cutoff=100 ripple=1");
    expect(response!.referenceDb).toBeCloseTo(20, 6);
    expect((figures[0].chart as LineChart).mask).toMatchObject([{ level: expect.closeTo(19, 9), side: "below" }]);
  });

  test("is in the API's frequency response and coefficients", () => {
    const { magnitudeDb, phase } = pz.frequencyResponse(specOf("scale factor=-100 offset=1 | lowpass cutoff=10"), [10]);
    expect([magnitudeDb[0], phase[0]]).toEqual([expect.closeTo(CUTOFF_DB, 9), expect.closeTo(Math.PI / 2, 9)]);
    const { coefficients } = pz.createFilter("gain=2 | scale factor=-3 | exponential alpha=0.5");
    expect(coefficients).toEqual({ b: [-3], a: [1, -0.5] });
    expect(() => pz.createFilter("scale offset=1").coefficients).toThrow("adds an offset");
  });
});

describe("the stages before and after a rectifier", () => {
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 1));

  test.each(["envelope attack=0 release=0", "rms length=4", "clamp low=0"])(
    "are described apart around %s",
    (stage) => {
      const [type] = stage.split(" ");
      for (const arithmetic of ARITHMETICS) {
        const line = `bandpass cutoff=2000,8000 | ${stage} | lowpass cutoff=500`;
        const { response, parts, at } = analysed(line, { ...arithmetic, sampleRate: 25600, gain: 0.1 });
        expect(parts).toMatchObject([
          { firstStage: 0, lastStage: 1, rectifier: type, response: { peakDb: near(0)[0], cutoffs: near(2000, 8000) } },
          { firstStage: 2, lastStage: 2, rectifier: null, response: { peakDb: near(-20)[0], cutoffs: near(500) } },
        ]);
        expect(response).toEqual(parts![0].response);
        expect([at(2000)[0].magnitudeDb, at(500)[0].parts![1]!.magnitudeDb]).toEqual(near(-3.01, -23.01));
      }
    },
  );

  test("have their own rows and plots", () => {
    const line = "bandpass cutoff=2000,8000 | envelope attack=0 release=0 | decimate factor=10";
    const { text, figures } = analysed(line, { sampleRate: 25600 });
    // The decimator's cutoff is 0.4 of the new rate.
    expect(text()).toMatch(
      /Before envelope .*points +2000 Hz, 8000 Hz.*After envelope .*points +1024\.1 Hz.*The whole/s,
    );
    expect(text(2000)).toMatch(/At 2000 Hz +before envelope: -3.0103 dB.*\n +after envelope: /);
    const titles = Object.fromEntries(figures.map(({ id, title }) => [id, title]));
    expect(Object.keys(titles)).toHaveLength(10);
    expect(titles).toMatchObject({ magnitude: "Magnitude before envelope", "magnitude-1": "Magnitude after envelope" });
  });

  test("keep the units of the filter's input after a change of rate", () => {
    const line = "decimate factor=4 | rms length=2 | moving-average length=5";
    for (const sampleRate of [1000, undefined]) {
      const { parts, at } = analysed(line, { sampleRate });
      const rate = sampleRate ?? 1;
      // The average delays by 2 of its own samples, and has its first null at a fifth of its own rate.
      expect(parts![1].response!.groupDelay.samples).toBeCloseTo(8, 9);
      expect(at(rate / 20, rate / 4).map((reading) => reading.parts![1]?.magnitudeDb)).toEqual([-Infinity, undefined]);
    }
  });

  test("state a gain where they have no other response", () => {
    const { response, text } = analysed("scale factor=4 | rms length=2 | lowpass cutoff=10");
    expect(response).toMatchObject({ peakDb: expect.closeTo(0, 9), cutoffs: near(10) });
    expect(text()).toMatch(/Before rms +stages\[0\]: a gain of 4\n/);
  });

  test("cannot cancel each other's poles", () => {
    expect(analysed("highpass cutoff=10 | rms length=4 | integrator")).toMatchObject({ settles: false, step: null });
  });

  test.each(["highpass cutoff=10 | rms length=4", "highpass cutoff=10 | clamp low=0 high=1 | lowpass cutoff=100"])(
    "%s is one part",
    (line) => expect(analysed(line)).not.toHaveProperty("parts"),
  );

  test("are found by the rule that a nonlinear stage has one step, of its own name", () => {
    for (const { type, example } of FAMILIES.Nonlinear) {
      const { steps } = pz.design({ sampleRate: 1000, channels: 2, stages: [{ type, ...example }] } as Spec);
      expect(steps.map(({ kind }) => kind)).toEqual([type]);
    }
  });
});

test("the summary says which route its RAM is for", () => {
  expect(analysed("lowpass cutoff=10").text()).toMatch(
    /RAM +\d+ bytes for 1 channel of f64, in the WebAssembly module/,
  );
});
