// ARSControl's source was not to be had, so expected values come from the formulas in its README.
import { describe, expect, test } from "vitest";
import { ENGINES, expectClose, repeated, run, wobble } from "../api/support.js";

const U = (2 * Math.PI * 10) / 100;
const smoothing = (alpha) => (x, y) => y[0] + alpha * (x[0] - y[0]);

/** Each rule gives an output from the inputs and the past outputs, newest first. */
const RULES = [
  ["butterworth coefficient=2", (x, y) => (x[0] + x[1] + y[0]) / 3],
  ["butterworth coefficient=0.5", (x, y) => (x[0] + x[1] - 0.5 * y[0]) / 1.5],
  ["rc cutoff=10 method=exact", smoothing(1 - Math.exp(-U))],
  ["rc cutoff=10 method=euler", smoothing(U / (1 + U))],
  ["exponential alpha=0.3", smoothing(0.3)],
  ["moving-average length=3", (x) => (x[0] + x[1] + x[2]) / 3],
  ["moving-average weights=1,2,4", (x) => x[2] + 2 * x[1] + 4 * x[0]],
];

function follow(rule, input, start) {
  const [x, y] = [[start, start], [start]];
  for (const sample of input) {
    x.unshift(sample);
    y.unshift(rule(x, y));
  }
  return y.slice(0, -1).reverse();
}

describe.each(ENGINES)("on $engine", ({ pz }) => {
  test.each(RULES)("%s runs on a vector, from zero and after a reset to a vector", (stage, rule) => {
    const filter = pz.createFilter(`sampleRate=100 channels=3 | ${stage}`);
    const input = wobble(60);
    for (const start of [undefined, [1, -2, 0.5]]) {
      if (start) filter.reset(start);
      const output = filter.process(input);
      for (const channel of [0, 1, 2]) {
        const own = (samples) => samples.filter((_, index) => index % 3 === channel);
        expectClose(own(output), follow(rule, own(input), start?.[channel] ?? 0), 1e-14);
      }
    }
  });

  test("hysteresis blanks the start of each excursion, with settings for each channel", () => {
    const input = [0.5, 2, 2, -2, 2, 0.5, 2];
    const filter = pz.createFilter("channels=2 | hysteresis threshold=1,0.25 offWindow=2,3");
    const both = Float64Array.from(input.flatMap((sample) => [sample, sample]));
    const expected = [0.5, 0, 0, 0, 0, 0, -2, -2, 2, 2, 0.5, 0.5, 0, 2];
    expect([...filter.process(both)]).toEqual(expected);
    filter.reset();
    expect([...filter.process(both)]).toEqual(expected);
    // The steady state of a value above the threshold is a run that has long been released.
    filter.reset([5, 0]);
    expect([...filter.process(Float64Array.of(2, 2))]).toEqual([2, 0]);
  });

  test("as a gate, hysteresis also zeroes what is under the threshold", () => {
    const output = run(pz, "hysteresis threshold=1 offWindow=2 gate=true", [0.5, 2, 2, 2, 2, 0.5, 2]);
    expect([...output]).toEqual([0, 0, 0, 2, 2, 0, 0]);
  });

  test("an unweighted average keeps no trace of large values that have left its window", () => {
    const filter = pz.createFilter("moving-average length=100");
    filter.process(wobble(200_000).map((sample) => 1e12 * sample));
    expectClose(filter.process(repeated(0.1, 300)).slice(200), repeated(0.1, 100), 1e-15);
  });
});
