// The rules for one sample on its way into and out of a filter. I and O are sample types, W is the arithmetic.
import { largest, loadLanes, smallestNormal } from "../support/numbers";
import { Filter } from "./filter";

/** True for NaN, infinity, zero and subnormal numbers. Integers make this test much cheaper than floats in wasm3. */
@inline function hasExtremeExponent<I>(address: usize): bool {
  if (sizeof<I>() == 4) return !((load<u32>(address) + 0x00800000) & 0x7f000000);
  else return !((load<u32>(address, 4) + 0x00100000) & 0x7fe00000);
}


@inline export function isFiniteAt<I>(address: usize): bool {
  if (sizeof<I>() == 4) return (load<u32>(address) & 0x7f800000) != 0x7f800000;
  else return (load<u32>(address, 4) & 0x7ff00000) != 0x7ff00000;
}

/** Reads input. NaN and infinity give `last` and are counted; subnormal numbers and -0 give 0. */
@inline export function admit<I, W, V>(filter: usize, address: usize, last: V, width: u32): V {
  if (isVector<V>()) {
    const x = loadLanes<W, V>(address, width);
    const size = v128.abs<W>(x);
    const finite = v128.le<W>(size, v128.splat<W>(largest<W>()));
    let result = v128.and(x, v128.ge<W>(size, v128.splat<W>(smallestNormal<W>())));
    if (!v128.all_true<i32>(finite)) {
      Filter.at(filter).held += <u32>popcnt(v128.bitmask<i8>(v128.not(finite))) / sizeof<W>();
      result = v128.bitselect(result, last, finite);
    }
    return result;
  } else if (isInteger<I>()) {
    return <V>load<I>(address);
  } else {
    if (!hasExtremeExponent<I>(address)) last = <V>load<I>(address);
    else if (isFiniteAt<I>(address)) last = 0;
    else Filter.at(filter).held++;
    return last;
  }
}

/** Half an output LSB, for `emit`. */
@inline export function halfOf(guardBits: i64): i64 {
  return ((<i64>1) << guardBits) >> 1;
}

/** Writes output, rounded and saturated. NaN, whose bits differ between processors, becomes 0. */
@inline export function emit<W, O>(filter: usize, address: usize, value: W, guardBits: i64, half: i64): void {
  if (isInteger<O>()) {
    const limit: i64 = sizeof<O>() == 2 ? 0x8000 : 0x80000000;
    let rounded: i64;
    if (isInteger<W>()) rounded = (value + half) >> guardBits;
    else rounded = abs(value) < 4e9 ? <i64>nearest(value) : value < 0 ? ~limit : limit;
    store<O>(address, rounded);
    if (<u64>(rounded + limit) >= <u64>(2 * limit)) {
      store<O>(address, isFloat<W>() && value != value ? 0 : (rounded >> 63) ^ (limit - 1));
      Filter.at(filter).clipped++;
    }
  } else {
    if (sizeof<O>() < sizeof<W>()) store<O>(address, abs(value) < smallestNormal<O>() ? 0 : <O>value);
    else store<O>(address, <O>value);
    mend<O>(filter, address);
  }
}

/** Saturates a float output that has been written as it came. */
@inline export function mend<O>(filter: usize, address: usize): void {
  if (isFiniteAt<O>(address)) return;
  const value = load<O>(address);
  store<O>(address, value == value ? copysign<O>(largest<O>(), value) : 0);
  Filter.at(filter).clipped++;
}
