// What the nonlinear kernels share in reading their samples and values.

/** An earlier step may have overflowed, and NaN has no place in an order. */
@inline export function ordered<W>(x: W): W {
  return x == x ? x : 0;
}

/** A word is multiplied by 2^(31 - shift), which gives it all the fraction bits that its bound leaves room for. */
@inline export function inputAt<S, W>(step: S, sample: usize): W {
  if (isInteger<W>()) return (load<W>(sample) << 31) >> step.shift;
  else return load<W>(sample);
}


@inline export function valueOf<S, W>(step: S, index: u32): W {
  return load<W>(step.values + index * sizeof<W>());
}

/** A word times the factor at `index`, which is a 32-bit mantissa and then a shift to the right. */
@inline export function timesFactor<S>(step: S, index: u32, word: i64): i64 {
  return (valueOf<S, i64>(step, index) * word) >> valueOf<S, i64>(step, index + 1);
}

/** The lowest word has no opposite, and gives the highest. */
@inline export function magnitude<W>(x: W): W {
  if (isInteger<W>()) return min<W>(abs<W>(x), i32.MAX_VALUE);
  else return abs<W>(x);
}
