// Arithmetic on a value V that is either one number of type W or a v128 of them, so that one kernel serves both.

@inline export function add<W, V>(left: V, right: V): V {
  if (isVector<V>()) return v128.add<W>(left, right);
  else return left + right;
}


@inline export function subtract<W, V>(left: V, right: V): V {
  if (isVector<V>()) return v128.sub<W>(left, right);
  else return left - right;
}


@inline export function multiply<W, V>(left: V, right: V): V {
  if (isVector<V>()) return v128.mul<W>(left, right);
  else return left * right;
}


@inline export function splat<W, V>(value: W): V {
  if (isVector<V>()) return v128.splat<W>(value);
  else return value;
}

/** Drops the fraction bits that integer coefficients add to a sum of products. */
@inline export function dropFraction<V>(sum: V, shift: i64): V {
  if (isInteger<V>()) return sum >> shift;
  else return sum;
}


@inline export function isDouble<W>(): bool {
  return isFloat<W>() && sizeof<W>() == 8;
}

/** Whether this build has v128 kernels for W. */
@inline export function hasVectors<W>(): bool {
  return ASC_FEATURE_SIMD && isFloat<W>();
}


@inline export function widthOf<W, V>(): u32 {
  return sizeof<V>() / sizeof<W>();
}

/** Only a vector of f32 can be part full: its `width` is then 2 or 3, and the other lanes read as 0. */
@inline export function loadLanes<W, V>(address: usize, width: u32): V {
  if (widthOf<W, V>() == 4) {
    if (width < 4) {
      const pair = v128.load_zero<u64>(address);
      return width == 2 ? pair : v128.load_lane<u32>(address, pair, 2, 8);
    }
  }
  return load<V>(address);
}


@inline export function storeLanes<W, V>(address: usize, value: V, width: u32): void {
  if (widthOf<W, V>() == 4) {
    if (width < 4) {
      v128.store_lane<u64>(address, value, 0);
      if (width == 3) v128.store_lane<u32>(address, value, 2, 8);
      return;
    }
  }
  store<V>(address, value);
}


@inline export function largest<T>(): T {
  if (sizeof<T>() == 4) return <T>f32.MAX_VALUE;
  else return <T>f64.MAX_VALUE;
}


@inline export function smallestNormal<T>(): T {
  if (sizeof<T>() == 4) return <T>f32.MIN_NORMAL_VALUE;
  else return <T>f64.MIN_NORMAL_VALUE;
}

/** The nearest W. An i64 out of range, or NaN, gives 0 rather than a trap. */
@inline export function fromDouble<W>(value: f64): W {
  if (isInteger<W>()) return abs(value) < 9.2e18 ? <W>nearest(value) : 0;
  else return <W>value;
}

/** For an exponent from -1022 to 1023. */
@inline export function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>((<u64>(exponent + 1023)) << 52);
}

/** ⌊log2 |value|⌋ of a normal number. */
@inline export function exponentOf(value: f64): i32 {
  return ((<i32>(reinterpret<u64>(value) >> 52)) & 0x7ff) - 1023;
}
