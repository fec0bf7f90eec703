import { Doubles } from "../support/doubles";

/**
 * Gauss-Jordan elimination, without pivoting. Each of the `size` rows holds `size` coefficients and then its right-hand
 * side, as re, im pairs; the solution replaces the right-hand sides.
 */
@inline export function solveComplex(system: Doubles, size: i32): void {
  const stride = 2 * (size + 1);
  for (let pivot = 0; pivot < size; pivot++) {
    const source = system.from(pivot * stride + 2 * pivot);
    const length = stride - 2 * pivot;
    const power = source[0] * source[0] + source[1] * source[1];
    combine(source, 0, source, source[0] / power, -source[1] / power, length);
    for (let row = 0; row < size; row++) {
      const target = system.from(row * stride + 2 * pivot);
      if (row != pivot) combine(target, 1, source, -target[0], -target[1], length);
    }
  }
}

/** target = kept·target + (re + j·im)·source */
function combine(target: Doubles, kept: f64, source: Doubles, re: f64, im: f64, length: i32): void {
  for (let index = 0; index < length; index += 2) {
    const sourceRe = source[index];
    const sourceIm = source[index + 1];
    target[index] = kept * target[index] + (re * sourceRe - im * sourceIm);
    target[index + 1] = kept * target[index + 1] + (re * sourceIm + im * sourceRe);
  }
}
