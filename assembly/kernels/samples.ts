// The rules for one sample on its way into and out of a filter. Floats are tested by their bits, B being u32 or u64:
// wasm3 works on integers much faster.
import { largest } from "../support/numbers";
import { Filter } from "../abi/filter";


@inline function lowestExponentBit<B>(): B {
  return <B>(sizeof<B>() == 4 ? <u64>0x00800000 : <u64>0x0010000000000000);
}


@inline function exponentMask<B>(): B {
  return <B>(sizeof<B>() == 4 ? <u64>0x7f800000 : <u64>0x7ff0000000000000);
}


@inline export function isFiniteAt<F>(address: usize): bool {
  if (sizeof<F>() == 4) return (load<u32>(address) & 0x7f800000) != 0x7f800000;
  else return (load<u32>(address, 4) & 0x7ff00000) != 0x7ff00000;
}

/** Reads a float input as bits. NaN and infinity give `last` and are counted; subnormal numbers and -0 give 0. */
@inline export function sanitize<B>(filter: usize, address: usize, last: B): B {
  let bits = load<B>(address);
  // One test for an exponent of all ones or all zeros.
  if (!((bits + lowestExponentBit<B>()) & (exponentMask<B>() - lowestExponentBit<B>()))) {
    const bad = (bits & lowestExponentBit<B>()) != 0;
    // In the other order, the optimizer makes an `else` of this, for which wasm3 opens another page of code.
    bits = select<B>(last, 0, bad);
    Filter.at(filter).held += <u64>bad;
  }
  return bits;
}


@inline export function floatOf<W, B>(bits: B): W {
  if (sizeof<B>() == 4) return <W>reinterpret<f32>(bits);
  else return <W>reinterpret<f64>(bits);
}


@inline function sanitizeAs<W, B>(filter: usize, address: usize, last: usize): W {
  const bits = sanitize<B>(filter, address, load<B>(last));
  store<B>(last, bits);
  return floatOf<W, B>(bits);
}

/** `sanitize`, with the last finite input kept at an address. */
@inline export function sanitizeAt<W>(filter: usize, address: usize, last: usize): W {
  if (sizeof<W>() == 4) return sanitizeAs<W, u32>(filter, address, last);
  else return sanitizeAs<W, u64>(filter, address, last);
}

/** The magnitude of the lowest fixed-point sample. */
@inline export function limitOf(short: bool): i64 {
  return short ? 0x8000 : 0x80000000;
}

/** Writes a q15 (`short`) or q31 output, saturated. `range` is twice `limit`. */
@inline export function storeSaturated(
  filter: usize,
  address: usize,
  value: i64,
  short: bool,
  limit: i64,
  range: i64,
): void {
  if (<u64>(value + limit) >= <u64>range) {
    value = (value >> 63) ^ (limit - 1);
    Filter.at(filter).clipped++;
  }
  if (short) store<i16>(address, value);
  else store<i32>(address, value);
}

/** Half an output LSB. Adding it before the guard bits are dropped rounds to the nearest. */
@inline export function halfOf(guardBits: i64): i64 {
  return ((<i64>1) << guardBits) >> 1;
}

/** Saturates the float outputs up to `end` that overflowed. NaN, whose bits differ between processors, becomes 0. */
export function saturateFloats<F>(filter: usize, address: usize, end: usize): void {
  do {
    if (isFiniteAt<F>(address)) continue;
    const value = load<F>(address);
    store<F>(address, value == value ? copysign<F>(largest<F>(), value) : 0);
    Filter.at(filter).clipped++;
  } while ((address += sizeof<F>()) != end);
}

/** For one output that was written as it came. */
@inline export function saturateFloat<F>(filter: usize, address: usize): void {
  if (!isFiniteAt<F>(address)) saturateFloats<F>(filter, address, address + sizeof<F>());
}
