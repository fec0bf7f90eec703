// The arithmetic of one second-order section, in transposed direct form II, with a1 and a2 stored negated:
//   y = b0·x + s1      s1 = b1·x + s2 + a1·y      s2 = b2·x + a2·y
// The order of these operations fixes the output's bits. Within that order, each result feeds the next operation,
// which keeps it in wasm3's register.
import { Shape } from "../../abi/kernels";
import { add, multiply, dropFraction, splat, subtract } from "../../support/numbers";

/** Of one section of a cascade step, with a1 and a2 negated. */
@unmanaged
export class Coefficients<W> {
  b0: W;
  b1: W;
  b2: W;
  a1: W;
  a2: W;
}

/** Whether b2 = b0 in all sections. */
@inline export function isSymmetric(shape: u32): bool {
  return <bool>((((1 << Shape.lowpass) | (1 << Shape.highpass) | (1 << Shape.symmetric)) >> shape) & 1);
}

/** In floats, symmetric sections have b0 = 1, and the first one's b0 holds the gain of them all. */
@inline export function isMonic<W>(shape: u32): bool {
  return isFloat<W>() && isSymmetric(shape);
}

/** In f64, multiplying by 2 is cheaper than another addition, in software and in hardware. */
@inline export function foldsTwos<W>(): bool {
  return isInteger<W>() || sizeof<W>() == 4;
}


@inline export function usesB1<W>(shape: u32): bool {
  return !foldsTwos<W>() || (shape != Shape.lowpass && shape != Shape.highpass);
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
  return dropFraction<V>(add<W, V>(lead, s1), shift);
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
  return isMonic<W>(shape) ? x : multiply<W, V>(splat<W, V>(section.b0), x);
}


@inline export function firstStateOf<W, V, C>(shape: u32, section: C, x: V, lead: V, y: V, s2: V): V {
  const b1: W = usesB1<W>(shape) ? section.b1 : 0;
  return firstState<W, V>(shape, splat<W, V>(b1), splat<W, V>(section.a1), x, lead, y, s2);
}


@inline export function secondStateOf<W, V, C>(shape: u32, section: C, x: V, lead: V, y: V, s2: V): V {
  if (shape == Shape.firstOrder) return s2;
  const b2: W = shape == Shape.general ? section.b2 : 0;
  return secondState<W, V>(shape, splat<W, V>(b2), splat<W, V>(section.a2), x, lead, y, s2);
}
