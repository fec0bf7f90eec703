// All roots of a polynomial at once, by the Aberth-Ehrlich iteration with the starting points of Bini (1996).

import { Analysis } from "../abi/analysis";
import { Limit } from "../abi/constants";
import { Status } from "../abi/status";
import { Doubles } from "../support/doubles";
import { checkInput, checkOutput } from "./arguments";
import { Workspace } from "./factors";
import { Polynomial } from "./polynomial";

const MOST_SWEEPS = 400;


@inline function logSize(polynomial: Polynomial, power: i32): f64 {
  return Math.log(Math.hypot(polynomial.re(power), polynomial.im(power)));
}

/** Each edge of the upper hull of log|coefficient| tells the radius of as many roots as it spans. */
@inline function placeGuesses(polynomial: Polynomial, roots: Doubles): void {
  const degree = polynomial.length - 1;
  for (let from = 0; from < degree;) {
    const height = logSize(polynomial, from);
    let steepest = -Infinity;
    let to = degree;
    for (let power = degree; power > from; power--) {
      const slope = (logSize(polynomial, power) - height) / <f64>(power - from);
      if (slope <= steepest) continue;
      steepest = slope;
      to = power;
    }
    for (let index = from; index < to; index++) {
      // The offset keeps guesses off the real axis, and those of neighbouring circles apart.
      const angle = (2 * Math.PI * <f64>(index - from)) / <f64>(to - from) + 2.4 * <f64>from + 0.7;
      roots[2 * index] = Math.exp(-steepest) * Math.cos(angle);
      roots[2 * index + 1] = Math.exp(-steepest) * Math.sin(angle);
    }
    from = to;
  }
}

/** Leaves P′/P at the workspace's root in its second term. False if the root is as good as it can get. */
@inline function logarithmicSlope(work: Workspace, precise: bool): bool {
  const polynomial = work.polynomial;
  const root = work.root;
  const x = work.x;
  const value = work.terms;
  const slope = value.at(1);
  const outside = root.size > 1;
  if (outside) {
    polynomial.reverse();
    x.set(1, 0, 0);
    x.divide(root);
  } else x.set(root.re, root.im, 0);
  x.bound = x.size;
  if (precise) polynomial.expand(x, 0, x, 2, value);
  else polynomial.evaluate(x, value);
  if (outside) polynomial.reverse();
  const noise = (precise ? 16 * f64.EPSILON : 1) * value.bound + x.bound * slope.size;
  if (value.size <= 2 * f64.EPSILON * noise) return false;
  slope.divide(value);
  if (outside) {
    // P(z) = zⁿ·R(1/z), so P′/P = (n - R′/(zR)) / z.
    slope.divide(root);
    slope.set(<f64>(polynomial.length - 1) - slope.re, -slope.im, 0);
    slope.divide(root);
  }
  return true;
}

/** z -= 1 / (P′/P - Σ 1/(z - other)), and whether that moved it. */
@inline function improve(work: Workspace, roots: Doubles, root: Doubles, precise: bool): bool {
  const re = root[0];
  const im = root[1];
  work.root.set(re, im, 0);
  if (!logarithmicSlope(work, precise)) return false;
  const step = work.terms;
  const slope = step.at(1);
  for (let other = 0, end = 2 * (work.polynomial.length - 1); other < end; other += 2) {
    const gapRe = re - roots[other];
    const gapIm = im - roots[other + 1];
    const square = gapRe * gapRe + gapIm * gapIm;
    if (square == 0) continue;
    slope.re -= gapRe / square;
    slope.im += gapIm / square;
  }
  step.set(1, 0, 0);
  step.divide(slope);
  if (!isFinite(step.size)) return false;
  root[0] = re - step.re;
  root[1] = im - step.im;
  return step.size > 8 * f64.EPSILON * work.root.size;
}

/** Roots that have come to rest gather at the front, and are not evaluated again. */
function iterate(work: Workspace, roots: Doubles, precise: bool): void {
  const end = 2 * (work.polynomial.length - 1);
  for (let sweep = 0, settled = 0; sweep < MOST_SWEEPS && settled < end; sweep++) {
    for (let index = settled; index < end; index += 2) {
      if (improve(work, roots, roots.from(index), precise)) continue;
      for (let part = 0; part < 2; part++, settled++) {
        const value = roots[settled];
        roots[settled] = roots[index + part];
        roots[index + part] = value;
      }
    }
  }
}

/** x² + 2px + q by the formula, which keeps a section's double roots and conjugate pairs exact. */
function solveQuadratic(p: f64, q: f64, roots: Doubles): void {
  const discriminant = p * p - q;
  const spread = Math.sqrt(abs(discriminant));
  const real = discriminant >= 0;
  roots[0] = real ? -p - copysign(spread, p) : -p;
  roots[1] = real ? 0 : spread;
  roots[2] = real ? q / roots[0] : -p;
  roots[3] = real ? 0 : -spread;
}

/**
 * Writes the roots, other than 0, of `length` complex coefficients in descending powers, and returns their number.
 * `output` needs `Analysis.scratchBytes` after `length` complex values.
 */
export function findRoots(coefficients: Doubles, length: u32, output: Doubles): i32 {
  const values = 2 * <u64>length + (Analysis.scratchBytes >> 3);
  let status = checkOutput(output, values);
  if (!status) status = checkInput(coefficients, 2 * <u64>length, output, values);
  if (status) return -status;
  if (length > <u32>Limit.taps) return -Status.tooLarge;

  const work = changetype<Workspace>(output.from(2 * length));
  const polynomial = work.polynomial;
  polynomial.values = coefficients;
  polynomial.length = length;
  polynomial.stride = 2;
  polynomial.reverse();
  polynomial.trim();
  const degree = polynomial.length - 1;
  if (degree < 1) return 0;
  let real = true;
  for (let power = 0; power <= degree; power++) if (polynomial.im(power) != 0) real = false;
  const lead = polynomial.re(degree);
  if (real && degree == 1) {
    output[0] = -polynomial.re(0) / lead;
    output[1] = 0;
  } else if (real && degree == 2) solveQuadratic(polynomial.re(1) / (2 * lead), polynomial.re(0) / lead, output);
  else {
    placeGuesses(polynomial, output);
    iterate(work, output, false);
    // Crowded poles are only told apart in twice the precision, and they decide whether a filter is stable.
    iterate(work, output, true);
    for (let index = 0; real && index < 2 * degree; index += 2)
      if (abs(output[index + 1]) < 8 * f64.EPSILON * abs(output[index])) output[index + 1] = 0;
  }
  return degree;
}
