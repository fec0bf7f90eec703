import { describe, expect, test } from "vitest";
import { rootsOfPairs } from "../../host/core/roots.js";
import { loadModule } from "../../host/engines/load.js";
import { ENGINES, readVectors } from "../api/support.js";

const pairsOf = (values) => values.flatMap((value) => (typeof value === "number" ? [value, 0] : value));

const { roots, designs } = readVectors("analysis");

/** Pairs each expected root with a found one of its own, within a relative tolerance. */
function expectRoots(found, expected, tolerance) {
  expect(found).toHaveLength(expected.length);
  const left = [...found];
  for (const [re, im] of expected) {
    const index = left.findIndex(([x, y]) => Math.hypot(x - re, y - im) <= tolerance * Math.hypot(re, im));
    expect(index, `a root at ${re}, ${im}`).toBeGreaterThanOrEqual(0);
    left.splice(index, 1);
  }
}

describe.each(ENGINES)("on $engine", async ({ engine, pz }) => {
  const module = await loadModule({ engine });

  test.each(roots)("the roots of $name agree with mpmath", (vector) => {
    expectRoots(rootsOfPairs(module, pairsOf(vector.coefficients)), vector.roots, 1e-14);
  });

  test.each(designs)("the poles and zeros of $line agree with SciPy", (vector) => {
    const { poles, zeros } = pz.polesAndZeros(vector.line);
    expectRoots(poles, vector.poles, 1e-11);
    expectRoots(zeros, vector.zeros, 1e-11);
  });

  test("a fourfold root is found four times", () => {
    expectRoots(rootsOfPairs(module, pairsOf([1, 4, 6, 4, 1])), Array(4).fill([-1, 0]), 1e-6);
  });

  test("zeros at either end of the coefficients add no roots", () => {
    expect(rootsOfPairs(module, pairsOf([0, 0, 2, -1, 0]))).toEqual([[0.5, 0]]);
    expect([[], [0, 0], [3]].flatMap((coefficients) => rootsOfPairs(module, pairsOf(coefficients)))).toEqual([]);
  });

  test("a moving average has the roots of unity but 1", () => {
    const angles = Array.from({ length: 49 }, (_, index) => (2 * Math.PI * (index + 1)) / 50);
    const { zeros, poles, zerosOmitted } = pz.polesAndZeros("moving-average length=50");
    expectRoots(
      zeros,
      angles.map((angle) => [Math.cos(angle), Math.sin(angle)]),
      1e-14,
    );
    expect([poles, zerosOmitted]).toEqual([[], false]);
  });

  test("the zeros of a very long step are left out, and the result says so", () => {
    const found = pz.polesAndZeros("moving-average length=5000 | exponential alpha=0.25");
    expect(found).toEqual({ poles: [[0.75, 0]], zeros: [], zerosOmitted: true });
  });
});
