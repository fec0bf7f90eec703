// Figures that release 1.0.0 left out or got wrong. At 1000 Hz unless a rate is given.
import { describe, expect, test } from "vitest";
import { analyze } from "../../host/analysis/measure/summary.js";
import { readingsAt } from "../../host/analysis/measure/readings.js";
import { stepResponse } from "../../host/analysis/time-response.js";
import { exportHeader } from "../../host/backends/export/index.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { figuresOf } from "../../host/view/charts/figures.js";
import { summaryText } from "../../host/view/terminal.js";
import { specOf } from "../measure/support.js";
import { moduleFor } from "../support/modules.js";

const module = await moduleFor();

function analysed(line: string, settings?: Partial<Spec>) {
  const design = designFilter(module, specOf(line, settings));
  const analysis = analyze(module, design);
  return { design, analysis, ...analysis.summary, text: summaryText(design.spec, analysis.summary) };
}

test.each([
  ["transfer b=1 a=1,-1.00000005", "unstable"],
  ["transfer b=1 a=1,-1.00000005 direct", "unstable"],
  ["zpk poles=-1.000000000001", "unstable"],
  ["sos sections=[1,0,0,1,-1,0],[1,0,0,1,0,1.00000001]", "unstable"],
  // (1 - 1/z)(1 - 0.3/z), (1 - 1/z)² and (1 - 1/z)²(1 - 0.3/z)
  ["transfer b=1 a=1,-1.3,0.3", "marginal"],
  ["transfer b=1 a=1,-2,1", "marginal"],
  ["transfer b=1 a=1,-2.3,1.6,-0.3", "marginal"],
  ["transfer b=1 a=1,-0.999", "stable"],
])("the warning and the summary of %s agree that it is %s", (line, verdict) => {
  const { design, stability, text } = analysed(line);
  const said = `${design.warnings.join()}\n${text}`;
  expect(stability).toBe(verdict);
  expect([/unstable/i.test(said), /on the unit circle/.test(said)]).toEqual([
    verdict === "unstable",
    verdict === "marginal",
  ]);
  expect(design.warnings).toHaveLength(verdict === "stable" ? 0 : 1);
});

describe("a stop band covers all that aliases", () => {
  /** The decimator's loss at half its output rate: 10 log(1 + ε² T₈(Ω)²), with its cutoff at 0.8 of that. */
  function lossAtFold(factor: number) {
    const epsilon = Math.sqrt(1 / (1 - 0.0005) ** 2 - 1);
    const ratio = Math.tan((0.5 * Math.PI) / factor) / Math.tan((0.4 * Math.PI) / factor);
    const omega = ratio * Math.cosh(Math.acosh(1 / epsilon) / 8);
    return 10 * Math.log10(1 + (epsilon * Math.cosh(8 * Math.acosh(omega))) ** 2);
  }

  test.each([
    ["decimate factor=10 | butterworth highpass order=2 cutoff=1", 10],
    ["decimate factor=10", 10],
    ["decimate factor=4 | notch frequency=50 q=30", 4],
  ])("in %s", (line, factor) => {
    expect(analysed(line).response!.stopbands.at(-1)).toEqual({
      from: 500 / factor,
      to: 500,
      attenuationDb: expect.closeTo(lossAtFold(factor), 1),
    });
  });

  test("on both sides of a complex filter", () => {
    const { stopbands } = analysed("decimate factor=10 | analytic-bandpass order=1 cutoff=30,45").response!;
    expect(stopbands[0]).toMatchObject({ from: -500, to: expect.toSatisfy((to) => to >= -50) });
    expect(stopbands.at(-1)).toMatchObject({ from: expect.toSatisfy((from) => from <= 50), to: 500 });
  });

  test("and one that begins lower stays whole", () => {
    const { stopbands } = analysed("decimate factor=10 | chebyshev2 order=6 cutoff=20 attenuation=60").response!;
    expect(stopbands).toEqual([{ from: expect.closeTo(20, 1), to: 500, attenuationDb: expect.closeTo(60, 1) }]);
  });
});

test.each([
  ["chebyshev1 order=4 cutoff=100 ripple=5", 0, 100, 5],
  ["chebyshev1 order=2 cutoff=100 ripple=5", 0, 100, 5],
  ["chebyshev1 highpass order=4 cutoff=100 ripple=5", 100, 500, 5],
  ["chebyshev1 order=6 cutoff=100 ripple=12", 0, 100, 12],
  ["elliptic order=4 cutoff=100 ripple=4 attenuation=50", 0, 100, 4],
])("%s has no stop band inside its pass band", (line, from, to, rippleDb) => {
  const { passbands, stopbands } = analysed(line).response!;
  const near = (value: number) => expect.closeTo(value, 3);
  expect(passbands).toEqual([{ from: near(from), to: near(to), rippleDb: near(rippleDb) }]);
  expect(stopbands).toHaveLength(1);
  expect(stopbands[0].from >= to || stopbands[0].to <= from).toBe(true);
});

describe("a pole on the unit circle", () => {
  test.each([
    // The step response is the area under the high-pass's, which is 0 for two zeros and 1/(2π·cutoff) for one.
    ["butterworth highpass order=2 cutoff=1 | integrator", 0],
    ["integrator | butterworth highpass order=1 cutoff=1", 1 / (2 * Math.PI)],
    ["median length=3 | butterworth highpass order=1 cutoff=1 | integrator", 1 / (2 * Math.PI)],
    // A running sum of four, and an oscillator at a quarter of the rate beneath two zeros.
    ["transfer b=1,0,0,0,-1 a=1,-1", 4],
    ["transfer b=1,0,1 | transfer b=1 a=1,0,1", 1],
  ])("is cancelled in %s", (line, finalValue) => {
    const { step, text } = analysed(line);
    expect(step!.finalValue).toBeCloseTo(finalValue, 5);
    expect(text).not.toContain("never");
  });

  test.each([
    "butterworth highpass order=1 cutoff=1 | integrator | integrator",
    "fir highpass taps=101 cutoff=100 | integrator",
    "butterworth highpass order=2 cutoff=1 | transfer b=1 a=1,0,1",
  ])("is not cancelled in %s", (line) => {
    expect(analysed(line)).toMatchObject({ step: null, text: expect.stringContaining("never settles") });
  });
});

describe("a great fall in rate", () => {
  test("is analysed without running all its input", () => {
    const { step, response, formats } = analysed("decimate factor=1000 | decimate factor=1000 | decimate factor=100", {
      sampleRate: 1e6,
    });
    expect(response!.cutoffs).toEqual([expect.closeTo(0.004, 5)]);
    expect(step!.finalValue).toBeCloseTo(1, 5);
    // The last stage is so much slower than the others that it settles almost as it does alone.
    const alone = analysed("decimate factor=100").step!;
    expect(Math.abs(step!.settlingSamples / 1e6 - alone.settlingSamples)).toBeLessThanOrEqual(100);
    expect(formats.f32).toMatchObject({ frames: 0, settled: false });
  });

  test("gives the step response that running it all gives", () => {
    const { design, analysis } = analysed("gain=-2 | median length=3 | decimate factor=1000 | decimate factor=200");
    const whole = stepResponse(module, design, 40);
    whole.forEach((value, index) => expect(analysis.transients.step[index]).toBeCloseTo(value, 7));
  });

  test("after a pole on the circle leaves nothing to draw", () => {
    const { design, analysis, step } = analysed("integrator | decimate factor=1000 | decimate factor=1000");
    expect(step).toBeNull();
    expect(figuresOf(module, design, analysis).map(({ id }) => id)).not.toContain("step");
  });
});

test("a chain with a median has the response of its linear stages, labelled so", () => {
  const { design, analysis, response, leftOut, text } = analysed("median length=3 | notch frequency=50 q=30");
  // A notch's width at half power is frequency/q.
  expect(response!.cutoffs[1] - response!.cutoffs[0]).toBeCloseTo(50 / 30, 5);
  expect(leftOut).toEqual(["median"]);
  expect(text).toMatch(/Frequency response +of the linear stages alone, without median/);
  expect(readingsAt(module, design, analysis.curve, [50])[0].magnitudeDb).toBeLessThan(-200);
  expect(figuresOf(module, design, analysis)[0].remark).toContain("the linear stages alone");
});

// From running both libraries on the test signal.
test.each([
  [64, 141.6],
  [101, 139.7],
  [1001, 124.3],
])("the f32 error of %d taps in another library is within half a dB of %d", (taps, measured) => {
  const design = designFilter(module, specOf(`fir lowpass taps=${taps} cutoff=100`, { format: "f32" }));
  for (const library of ["cmsis", "esp-dsp"] as const)
    expect(exportHeader(module, design, library).error.signalToErrorDb).toBeCloseTo(measured, 0);
});
