// The stated error against the real one, and the work that measuring it may take. At 1000 Hz.
// STATED_ERROR_SEED draws other chains.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { trialFor } from "../../host/analysis/measure/format-error.js";
import { formatWarnings } from "../../host/analysis/measure/index.js";
import { planTrial } from "../../host/analysis/measure/trial-plan.js";
import { orRefusal } from "../../host/analysis/measure/variant.js";
import { bakeC } from "../../host/backends/c/index.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { watchLongWork } from "../../host/core/long-work.js";
import { load } from "../../host/index.js";
import { arbitraryPairSpec, arbitrarySpec } from "../spec/arbitrary-specs.js";
import { moduleFor } from "../support/modules.js";
import { realError } from "./real-error.js";
import { specOf } from "./support.js";

const pz = await load({ warn: () => {} });
const module = await moduleFor();
const designOf = (line) => designFilter(module, specOf(line));
const errorLineOf = (line) =>
  /Error: +(.*)/.exec(bakeC(module, designOf(line), { name: "filter", file: "filter" }).header)![1];

test("on 300 random chains the real error is close to the stated one", () => {
  const seed = Number(process.env.STATED_ERROR_SEED ?? 1);
  const draw = (arbitrary, count, offset) =>
    fc
      .sample(arbitrary, { seed: 10 * seed + offset, numRuns: count + 10 })
      .map((spec) => ({ spec, ...orRefusal(() => pz.measureFormat(spec)) }))
      .filter((chain) => !("refused" in chain))
      .slice(0, count);
  const measured = [
    ...(["f32", "q31", "q15"] as const).flatMap((format, index) =>
      draw(arbitrarySpec({ format, channels: 1 }), 98, index),
    ),
    ...draw(arbitraryPairSpec("f32"), 6, 3),
  ];
  expect(measured).toHaveLength(300);
  const chains = measured.map((chain, index) => ({ ...chain, real: realError(pz, chain.spec, 1000 * seed + index) }));
  const beyond = (factor) => chains.filter(({ real, worstError }) => !(real <= factor * worstError));
  expect(beyond(2).length).toBeLessThanOrEqual(0.03 * chains.length);
  expect(beyond(10).filter(({ growth }) => !growth)).toEqual([]);
});

test("a gate that opens only above half scale does not hide the error behind it", () => {
  const spec = specOf("format=f32 | hysteresis threshold=0.71 offWindow=0 gate=true | lowpass order=4 cutoff=100");
  const real = realError(pz, spec, 1);
  expect(real).toBeGreaterThan(1e-8);
  expect(pz.measureFormat(spec).worstError).toBeGreaterThan(real / 2);
});

describe("an error that grows", () => {
  test.each([
    ["format=q31 precision=native | highpass cutoff=0.5 | integrator", "time"],
    ["format=f32 precision=wide | integrator", "time"],
    ["format=f32 precision=wide | highpass cutoff=0.5 | integrator", null],
    ["format=q15 precision=wide | integrator", null],
    ["format=q31 precision=native | lowpass cutoff=100 | hampel", "signal"],
    ["format=q31 precision=wide | lowpass cutoff=100 | hampel", null],
    ["format=f32 channels=2 precision=wide | nlms taps=4", "signal"],
    ["format=f32 precision=native | lowpass cutoff=100 | median length=3", null],
    ["integrator", null],
  ])("%s: %s", (line, growth) => {
    expect(pz.measureFormat(specOf(line)).growth).toBe(growth);
  });

  test("is named in the C header, which says that its figure is measured", () => {
    expect(errorLineOf("format=q31 precision=native | highpass cutoff=0.5 | integrator")).toMatch(
      /^-1\d\d dB of full scale, measured against f64 \(the error grows with time\)$/,
    );
    expect(errorLineOf("format=q15 | lowpass cutoff=100")).toBe("-96 dB of full scale, measured against f64");
  });

  test("and so is one that could not be measured", () => {
    expect(errorLineOf("format=f32 | decimate factor=1000 | decimate factor=1000")).toMatch(
      /too far, for its error to be measured/,
    );
  });
});

test("a fixed-point integrator that saturates far beyond full scale draws no warning for that", () => {
  expect(
    formatWarnings(module, designFilter(module, "sampleRate=10 format=q31 precision=native | integrator")),
  ).toEqual([]);
});

describe("the budget of work", () => {
  const many = (stage, count) => Array(count).fill(stage).join(" | ");

  // The work is a count, in units of about a nanosecond, and is the same on every machine.
  test.each([
    ["a long adaptive filter", "format=f32 channels=2 precision=native | nlms taps=16384 | highpass cutoff=0.01"],
    ["a slow tunable filter", "format=f32 | lowpass order=64 cutoff=1 tune=0.01,400"],
    ["a sharp tunable notch", "format=f32 | notch frequency=50 q=20000 tune=10,400"],
    ["many long windows", `format=f32 | ${many("hampel length=16383", 64)}`],
    ["a long direct form", `format=f32 | transfer b=1 a=1,${Array(16382).fill(0)},-0.5`],
  ])("shortens the trial of %s, which is then unsettled", (_, line) => {
    const { work, settings } = planTrial(module, trialFor(module, designOf(line)).ideal);
    expect(work).toBeGreaterThan(1e8);
    expect(work).toBeLessThan(1e9);
    expect(settings.some(({ settled }) => !settled)).toBe(true);
  });

  test("leaves a filter unmeasured if one frame would use it up", () => {
    const line = `format=f32 | ${many("interpolate factor=64", 2)} | ${many("hampel length=16383", 8)}`;
    expect(pz.measureFormat(specOf(line))).toMatchObject({ frames: 0, settled: false });
  });

  test("is enough for the longest FIR filter", () => {
    const { ideal } = trialFor(module, designOf("format=f32 | fir lowpass taps=16384 cutoff=100"));
    expect(planTrial(module, ideal).settings).toMatchObject([{ settled: true }]);
  });
});

describe("long work", () => {
  function tasksOf(work) {
    const tasks = [];
    watchLongWork((task) => tasks.push(task));
    try {
      work();
    } finally {
      watchLongWork(undefined);
    }
    return tasks;
  }

  test("is announced, and a Remez filter is designed once for all its formats", () => {
    const tasks = tasksOf(() => pz.summarize(specOf("format=q15 | remez taps=1001 bands=0,100,104,500 gains=1,0")));
    expect(tasks.filter((task) => /Remez/.test(task))).toEqual(["Designing a Remez filter of 1001 taps"]);
  });

  test("is measured once, however often it is asked for", () => {
    const design = designOf("format=f32 precision=native | lowpass cutoff=0.005");
    expect(tasksOf(() => formatWarnings(module, design))).toContain("Measuring the error in f32");
    expect(tasksOf(() => bakeC(module, design, { name: "filter", file: "filter" }))).toEqual([]);
  });

  test("and short work is not", () => {
    expect(tasksOf(() => pz.summarize(specOf("lowpass order=4 cutoff=40")))).toEqual([]);
  });
});
