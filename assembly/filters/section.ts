// The arithmetic of one second-order section, in transposed direct form II, with a1 and a2 stored negated:
//   y = b0·x + s1      s1 = b1·x + s2 + a1·y      s2 = b2·x + a2·y
// The order of these operations fixes the output's bits. Within that order, each result feeds the next operation,
// which keeps it in wasm3's register.
import { Shape } from "../abi/constants";
import { add, multiply, narrow, spread, subtract } from "../support/numbers";

/** In floats, such sections have b0 = 1, and the first one's b0 holds the gain of them all. */
@inline export function isMonic<W>(shape: u32): bool {
  return isFloat<W>() && shape <= <u32>Shape.symmetric;
}

/** In f64, multiplying by 2 is cheaper than another addition, in software and in hardware. */
@inline export function foldsTwos<W>(): bool {
  return isInteger<W>() || sizeof<W>() == 4;
}


@inline export function usesB1<W>(shape: u32): bool {
  return !foldsTwos<W>() || shape >= <u32>Shape.symmetric;
}

/** y·a1 ± 2·lead + s2. The compiler keeps one plain expression in the register, but spills between nested helpers. */
@inline function foldedSum<W, V>(y: V, a1: V, lead: V, s2: V, minus: bool): V {
  if (isVector<V>()) {
    const product = multiply<W, V>(y, a1);
    return add<W, V>(
      minus ? subtract<W, V>(subtract<W, V>(product, lead), lead) : add<W, V>(add<W, V>(product, lead), lead),
      s2,
    );
  } else return minus ? y * a1 - lead - lead + s2 : y * a1 + lead + lead + s2;
}

/** b0·x */
@inline export function lead<W, V>(shape: u32, b0: V, x: V): V {
  return isMonic<W>(shape) ? x : multiply<W, V>(b0, x);
}


@inline export function output<W, V>(lead: V, s1: V, shift: i64): V {
  return narrow<V>(add<W, V>(lead, s1), shift);
}


@inline export function firstState<W, V>(shape: u32, b1: V, a1: V, x: V, lead: V, y: V, s2: V): V {
  if (foldsTwos<W>()) {
    if (shape == Shape.lowpass) return foldedSum<W, V>(y, a1, lead, s2, false);
    if (shape == Shape.highpass) return foldedSum<W, V>(y, a1, lead, s2, true);
  }
  if (shape == Shape.firstOrder) return add<W, V>(multiply<W, V>(y, a1), multiply<W, V>(x, b1));
  return add<W, V>(multiply<W, V>(y, a1), add<W, V>(multiply<W, V>(x, b1), s2));
}


@inline export function secondState<W, V>(shape: u32, b2: V, a2: V, x: V, lead: V, y: V, s2: V): V {
  if (shape == Shape.firstOrder) return s2;
  if (shape == Shape.general) return add<W, V>(multiply<W, V>(y, a2), multiply<W, V>(x, b2));
  return add<W, V>(multiply<W, V>(y, a2), lead);
}

// The same three with their coefficients in memory. A load stays in the code even if nothing uses it, hence the conditions.

@inline export function leadOf<W, V, C>(shape: u32, section: C, x: V): V {
  return isMonic<W>(shape) ? x : multiply<W, V>(spread<W, V>(section.b0), x);
}


@inline export function firstStateOf<W, V, C>(shape: u32, section: C, x: V, lead: V, y: V, s2: V): V {
  const b1: W = usesB1<W>(shape) ? section.b1 : 0;
  return firstState<W, V>(shape, spread<W, V>(b1), spread<W, V>(section.a1), x, lead, y, s2);
}


@inline export function secondStateOf<W, V, C>(shape: u32, section: C, x: V, lead: V, y: V, s2: V): V {
  if (shape == Shape.firstOrder) return s2;
  const b2: W = shape == Shape.general ? section.b2 : 0;
  return secondState<W, V>(shape, spread<W, V>(b2), spread<W, V>(section.a2), x, lead, y, s2);
}
