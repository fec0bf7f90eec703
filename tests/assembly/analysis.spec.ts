// Expected values are closed forms.
import { Analysis } from "../../assembly/abi/analysis";
import { Factor, Workspace } from "../../assembly/analysis/factors";
import { findNull, MOST_MULTIPLE } from "../../assembly/analysis/nulls";
import { Polynomial } from "../../assembly/analysis/polynomial";
import { Doubles } from "../../assembly/support/doubles";

const work = changetype<Workspace>(memory.data(Analysis.scratchBytes, 8));
const TOLERANCE = 4 * f64.EPSILON;

function polynomialOf(values: f64[]): Polynomial {
  const polynomial = work.polynomial;
  polynomial.values = Doubles.at(memory.data(128, 8));
  for (let index = 0; index < values.length; index++) polynomial.values[index] = values[index];
  polynomial.length = values.length;
  polynomial.stride = 1;
  return polynomial;
}

describe("the layouts that callers rely on", () => {
  it("have the stated sizes", () => {
    expect(<i32>offsetof<Factor>()).toBe(Analysis.factorBytes);
    expect(<i32>(changetype<usize>(work.terms.at(MOST_MULTIPLE + 3)) - changetype<usize>(work))).toBe(
      Analysis.scratchBytes,
    );
  });
});

describe("a polynomial", () => {
  it("gives its value and slope: 1 + 2x + 3x² at j", () => {
    work.x.set(0, 1, 1);
    polynomialOf([1, 2, 3]).evaluate(work.x, work.terms);
    expect([work.terms.re, work.terms.im, work.terms.bound]).toStrictEqual([-2.0, 2.0, 6.0]);
    expect([work.terms.at(1).re, work.terms.at(1).im]).toStrictEqual([2.0, 6.0]);
  });

  it("is expanded in twice the precision: (1 - x)³ at 1 + 2⁻²⁵ is -2⁻⁷⁵", () => {
    const step = 1 / <f64>(1 << 25);
    work.x.set(1 + step, 0, 1);
    polynomialOf([1, -3, 3, -1]).expand(work.x, 0, work.x, 2, work.terms);
    expect(work.terms.re).toBe(-step * step * step);
    expect(work.terms.at(1).re).toBe(-3 * step * step);
  });

  it("is divided by a double root: (1 + x)²(3 + x) leaves 3 + x", () => {
    work.root.set(-1, 0, 1);
    work.x.set(0, 1, 1);
    polynomialOf([3, 7, 5, 1]).expand(work.root, 2, work.x, 2, work.terms);
    expect([work.terms.at(2).re, work.terms.at(2).im, work.terms.at(3).re]).toStrictEqual([3.0, 1.0, 1.0]);
  });

  it("is trimmed, reversed, and knows its symmetry", () => {
    const polynomial = polynomialOf([0, 0, 1, 2, 0]);
    expect(polynomial.trim()).toBe(2);
    polynomial.reverse();
    expect([<f64>polynomial.length, polynomial.re(0), polynomial.re(1)]).toStrictEqual([2.0, 2.0, 1.0]);
    expect(polynomialOf([1, 5, 1]).mirrored).toBe(true);
    expect(polynomialOf([1, 0, -1]).mirrored).toBe(true);
    expect(polynomialOf([1, 5, -1]).mirrored).toBe(false);
  });
});

describe("a null", () => {
  it("is found with its multiplicity, from close by", () => {
    work.root.set(Math.cos(3.14), Math.sin(3.14), 1);
    expect(findNull(polynomialOf([0.3, 1.0, 1.2, 0.6, 0.1]), work.root, work.terms, false, TOLERANCE)).toBe(3);
    expect(work.root.re).toBe(-1);
    expect(work.root.im).toBeCloseTo(0, 14);
  });

  it("is found on the imaginary axis", () => {
    work.root.set(0, 1.99, 1.99);
    expect(findNull(polynomialOf([4, 0, 1]), work.root, work.terms, true, TOLERANCE)).toBe(1);
    expect(work.root.im).toBeCloseTo(2, 14);
  });

  it("is not made of a zero just inside the circle", () => {
    work.root.set(1, 0, 1);
    expect(findNull(polynomialOf([1, -(1 - 1e-12)]), work.root, work.terms, false, TOLERANCE)).toBe(0);
  });
});

describe("a product", () => {
  it("passes through values below the range of f64", () => {
    work.product.start(3);
    work.product.multiply(0, 1e-200, 4);
    expect(work.product.magnitude).toBe(0);
    work.product.multiply(1e-200, 0, -4);
    expect(work.product.scaled(work.product.re)).toBeCloseTo(3, 13);
  });
});
