// A least-squares polynomial is Σ <y, q_k>·q_k over the polynomials q_k that are orthonormal on the window's points.
// They obey x·q_k = β_(k+1)·q_(k+1) + β_k·q_(k−1).
import { Doubles } from "../support/doubles";
import { mirror, scaleValues } from "./polynomial";


@inline export function savitzkyGolayDoubles(length: i32, degree: i32): i32 {
  return (degree + 1) * (length + 2);
}

/** Taps that give the fitted polynomial's derivative, per sample, in the middle of the window. */
@inline export function savitzkyGolay(taps: Doubles, length: i32, degree: i32, derivative: i32, work: Doubles): void {
  // The derivatives of q_k and of q_(k−1) at x = 0, of every order up to `derivative`.
  let current = work;
  let previous = work.from(degree + 1);
  const basis = work.from(2 * (degree + 1));
  const constant = 1 / sqrt(<f64>length);
  for (let index = 0; index <= derivative; index++) current[index] = previous[index] = 0;
  current[0] = constant;
  for (let index = 0; index < length; index++) {
    basis[index] = constant;
    taps[index] = constant * current[derivative];
  }
  for (let k = 1, lastBeta = 0.0; k <= degree; k++) {
    const beta = extendBasis(basis, length, k);
    for (let index = 0; index <= derivative; index++)
      previous[index] = ((index ? index * current[index - 1] : 0) - lastBeta * previous[index]) / beta;
    const next = previous;
    previous = current;
    current = next;
    lastBeta = beta;
    addMultiple(taps, basis.from(k * length), length, current[derivative]);
  }
  if (length & derivative & 1) taps[length >> 1] = 0;
  mirror(taps, length, derivative & 1 ? -1 : 1);
}

/** Writes q_k and returns β_k. The bare recurrence is unstable at high degrees, so each q is orthogonalised afresh. */
@inline function extendBasis(basis: Doubles, length: i32, k: i32): f64 {
  const next = basis.from(k * length);
  // The first tap meets the newest sample, where x is largest.
  for (let index = 0; index < length; index++) next[index] = (<f64>(length - 1) / 2 - index) * next[index - length];
  for (let lower = k - 2; lower >= 0; lower -= 2) {
    const other = basis.from(lower * length);
    addMultiple(next, other, length, -dot(next, other, length));
  }
  const beta = sqrt(dot(next, next, length));
  scaleValues(next, length, 1 / beta);
  return beta;
}


@inline function dot(first: Doubles, second: Doubles, length: i32): f64 {
  let sum = 0.0;
  for (let index = 0; index < length; index++) sum += first[index] * second[index];
  return sum;
}


@inline function addMultiple(target: Doubles, source: Doubles, length: i32, factor: f64): void {
  for (let index = 0; index < length; index++) target[index] += factor * source[index];
}
