// The complex gain at one frequency. It needs no delay, so plain evaluation in a few fixed bytes will do.
import { StepKind } from "../abi/kernels";
import { applyAverage, Workspace } from "../analysis/factors";
import { Polynomial, Term } from "../analysis/polynomial";
import { Product } from "../analysis/product";
import { cosPi, sinPi } from "../design/elementary";
import { Roots } from "../design/zpk";
import { Element } from "../chain/element";
import { Doubles } from "../support/doubles";

/** A workspace with two terms. It holds nothing from one call to the next. */
const WORK = memory.data(offsetof<Product>() + offsetof<Polynomial>() + 4 * offsetof<Term>(), 8);


@inline function work(): Workspace {
  return changetype<Workspace>(WORK);
}

/** `frequency` is in cycles a sample. */
@inline function halfTurns(frequency: f64): f64 {
  return 2 * (frequency - nearest(frequency));
}

/** Starts the product that the functions below multiply. */
export function startGain(gain: f64, frequency: f64): Product {
  work().x.set(cosPi(halfTurns(frequency)), -sinPi(halfTurns(frequency)), 1);
  work().product.start(gain);
  return work().product;
}

/** The value of coefficients in ascending powers of 1/z. */
@inline function valueOf(coefficients: Doubles, length: i32): Term {
  const polynomial = work().polynomial;
  polynomial.values = coefficients;
  polynomial.length = length;
  polynomial.stride = 1;
  polynomial.evaluate(work().x, work().terms);
  return work().terms;
}

/** Whether the value is more than the rounding of its sum. */
export function applyCoefficients(coefficients: Doubles, length: i32, power: i32): bool {
  const value = valueOf(coefficients, length);
  work().product.multiply(value.re, value.im, power);
  return value.size > f64.EPSILON * value.bound;
}

/** The `filtergen` stage makes averages, taps and sections. */
@inline export function applyElement(element: Element, frequency: f64): void {
  const product = work().product;
  const x = work().x;
  if (element.kind == StepKind.Average) applyAverage(product, 1, element.count, Math.PI * halfTurns(frequency));
  else if (element.kind == StepKind.Fir) applyCoefficients(element.values, element.count, 1);
  else {
    for (let index = 0; index < element.count; index++) {
      const section = changetype<Doubles>(element.sections.at(index));
      applyCoefficients(section, 3, 1);
      // 1 + (a1 + a2/z) / z
      const rest = valueOf(section.from(3), 2);
      product.multiply(1 + rest.re * x.re - rest.im * x.im, rest.re * x.im + rest.im * x.re, -1);
    }
  }
}

/** Π(1 - root/z) */
export function applyRoots(roots: Roots, power: i32): void {
  const x = work().x;
  for (let index = 0; index < roots.length; index++) {
    const root = roots.at(index);
    for (let left = root.degree, im = root.im; left > 0; left--, im = -im)
      work().product.multiply(1 - root.re * x.re + im * x.im, -root.re * x.im - im * x.re, power);
  }
}
