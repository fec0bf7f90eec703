// Finds a zero, simple or multiple, on the unit circle or the imaginary axis. Rounding the coefficients scatters a zero
// of multiplicity m by about 1e-16^(1/m), so a zero counts as lying there if it would but for that rounding.

import { Polynomial, Term } from "./polynomial";

/** A designed filter has at most this many equal zeros. */
export const MOST_MULTIPLE = 64;

/** Longer than the b or a of any designed IIR filter. */
@inline export function isLong(polynomial: Polynomial): bool {
  return polynomial.length > 2 * MOST_MULTIPLE + 1;
}

/** Newton's method gains a factor of about e a step towards a multiple zero. */
const MOST_STEPS = 80;

/** Whether a Taylor term is within the rounding of the coefficients (`tolerance`) and of the point itself. */
@inline function negligible(terms: Term, index: i32, root: Term, tolerance: f64): bool {
  const term = terms.at(index);
  return term.size <= tolerance * term.bound + 2 * f64.EPSILON * <f64>(index + 1) * root.bound * term.at(1).size;
}

/** One Newton step towards a zero of the derivative of that index, brought back to the contour. */
@inline function approach(terms: Term, index: i32, root: Term, analog: bool): void {
  const step = terms.at(index);
  step.divide(step.at(1));
  const re = analog ? 0 : root.re - step.re / <f64>(index + 1);
  const im = root.im - step.im / <f64>(index + 1);
  const radius = Math.hypot(re, im);
  if (analog) root.set(0, im, radius);
  else root.set(re / radius, im / radius, 1);
}

/** Moves `root` until the derivative of that index vanishes there, and says whether all lower ones do too. */
@inline function settle(
  polynomial: Polynomial,
  index: i32,
  root: Term,
  terms: Term,
  analog: bool,
  tolerance: f64,
): bool {
  let before = Infinity;
  for (let step = 0; step < MOST_STEPS; step++) {
    polynomial.expand(root, 0, root, index + 2, terms);
    if (negligible(terms, index, root, tolerance)) {
      for (let lower = 0; lower < index; lower++) if (!negligible(terms, lower, root, tolerance)) return false;
      // Convergence to a simple zero is quadratic, so one more step finds its last digits.
      if (step && !negligible(terms, index + 1, root, tolerance)) {
        if (terms.at(index).size < 1e-9 * root.bound * terms.at(index + 1).size) approach(terms, index, root, analog);
      }
      return true;
    }
    const size = terms.at(index).size;
    if (!(size < 0.75 * before)) break;
    before = size;
    approach(terms, index, root, analog);
  }
  return false;
}

/**
 * Returns the multiplicity of the zero on the contour next to `root`, and moves `root` there; 0 if there is none.
 * `terms` has room for MOST_MULTIPLE + 3 terms.
 */
@inline export function findNull(polynomial: Polynomial, root: Term, terms: Term, analog: bool, tolerance: f64): i32 {
  // In the stop band of a long filter every derivative may be lost in rounding, and each one costs a pass.
  const most = min(polynomial.length - 1, isLong(polynomial) ? 4 : MOST_MULTIPLE);
  for (let multiplicity = 0; multiplicity < most; multiplicity++) {
    const re = root.re;
    const im = root.im;
    const radius = root.bound;
    if (settle(polynomial, multiplicity, root, terms, analog, tolerance)) continue;
    root.set(re, im, radius);
    return multiplicity;
  }
  return most;
}
