import { Doubles } from "../support/doubles";

/** Writes the count + 1 coefficients of Π(1 − r/z). Roots and coefficients are re, im pairs. */
export function expandRoots(out: Doubles, roots: Doubles, count: i32): void {
  out[0] = 1;
  out[1] = 0;
  for (let degree = 1; degree <= count; degree++) {
    const re = roots[2 * degree - 2];
    const im = roots[2 * degree - 1];
    out[2 * degree] = out[2 * degree + 1] = 0;
    for (let index = 2 * degree; index > 0; index -= 2) {
      out[index] -= re * out[index - 2] - im * out[index - 1];
      out[index + 1] -= re * out[index - 1] + im * out[index - 2];
    }
  }
}

/** Writes firstLength + secondLength − 1 values. */
export function convolve(out: Doubles, first: Doubles, firstLength: i32, second: Doubles, secondLength: i32): void {
  for (let index = 0; index < firstLength + secondLength - 1; index++) {
    let sum = 0.0;
    for (let term = max(0, index - secondLength + 1); term <= min(index, firstLength - 1); term++)
      sum += first[term] * second[index - term];
    out[index] = sum;
  }
}

export function scaleValues(values: Doubles, count: i32, factor: f64): void {
  for (let index = 0; index < count; index++) values[index] *= factor;
}

/** Copies the first half of the taps onto the second, times `sign`, so that they are symmetric to the last bit. */
export function mirror(taps: Doubles, count: i32, sign: f64 = 1): void {
  for (let index = 0; index < count >> 1; index++) taps[count - 1 - index] = sign * taps[index];
}
