import { describe, expect, test } from "vitest";
import { ENGINES, expectClose, expectRefusal, readVectors, run, wobble } from "../api/support.js";

const { designs } = readVectors("analysis");

describe.each(ENGINES)("on $engine", ({ pz }) => {
  test.each(designs)("the impulse and step response of $line agree with SciPy", ({ line, impulse, step }) => {
    const filter = pz.createFilter(line);
    const peak = Math.max(...impulse.map(Math.abs));
    const relative = (values) => values.map((value) => value / peak);
    expectClose(relative(filter.impulseResponse(24)), relative(impulse), 1e-9);
    expectClose(relative(filter.stepResponse(24)), relative(step), 1e-9);
  });

  test("they are of one channel, from rest, in real units, and leave the filter as it was", () => {
    const filter = pz.createFilter("format=q15 channels=2 start=steady gain=4 | exponential alpha=0.5");
    filter.process(Int16Array.of(100, 200));
    expect([...filter.impulseResponse(3)]).toEqual([2, 1, 0.5]);
    expect([...filter.stepResponse(3)]).toEqual([2, 3, 3.5]);
    expect([...filter.process(Int16Array.of(100, 200))]).toEqual([400, 800]);
  });

  test("they have the length asked for, whatever the change of rate", () => {
    for (const spec of ["decimate factor=7", "interpolate factor=3", "interpolate factor=2 | decimate factor=3"])
      for (const frames of [0, 1, 5, 5000]) {
        const impulse = new Float64Array(7 * frames).fill(1, 0, 1);
        expect(pz.createFilter(spec).impulseResponse(frames)).toEqual(run(pz, spec, impulse).slice(0, frames));
      }
  });

  test("complex coefficients give pairs, and filters that are not linear respond too", () => {
    const rotating = pz.createFilter({ stages: [{ type: "transfer", b: [1], a: [1, [0, -0.5]] }] });
    expectClose(rotating.impulseResponse(3), [1, 0, 0, 0.5, -0.25, 0], 0);
    expect([...pz.createFilter("median length=3").stepResponse(3)]).toEqual([0, 1, 1]);
    const blanker = pz.createFilter("channels=2 | hysteresis threshold=0.5,2 offWindow=2,1");
    expect([...blanker.stepResponse(4)]).toEqual([0, 0, 1, 1]);
  });

  test("a bad length is refused", () => {
    const filter = pz.createFilter("exponential alpha=0.5");
    for (const frames of [-1, 2.5, NaN, 1e12]) expectRefusal(() => filter.stepResponse(frames), /^frames is/);
  });

  test("coefficients are the stages multiplied out, with the gain in b", () => {
    const { b, a } = pz.createFilter("gain=3 | moving-average length=2 | exponential alpha=0.25").coefficients;
    expectClose(b, [0.375, 0.375], 1e-15);
    expectClose(a, [1, -0.75], 1e-15);
    const stage = { type: "transfer", b: [1, [0, 1]] };
    expect(pz.createFilter({ stages: [stage, stage] }).coefficients).toEqual({
      b: [
        [1, 0],
        [0, 2],
        [-1, 0],
      ],
      a: [[1, 0]],
    });
    expectRefusal(() => pz.createFilter("median length=3").coefficients, /not linear, so it has no coefficients/);
  });

  test("across changes of rate, the coefficients filter as the stages do", () => {
    const spec = "exponential alpha=0.5 | interpolate factor=2 | decimate factor=3 | exponential alpha=0.25";
    const input = wobble(90);
    const stuffed = Array.from({ length: 180 }, (_, index) => (index % 2 ? 0 : input[index / 2]));
    const kept = pz.filter(pz.createFilter(spec).coefficients, stuffed).filter((_, index) => index % 3 === 2);
    expectClose(kept, run(pz, spec, input), 1e-10);
  });
});
