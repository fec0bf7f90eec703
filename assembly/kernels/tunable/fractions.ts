// Arithmetic on numbers under 2, in floats or in Q30, so that tuning is written once. It is our own, down to the sine,
// since a C library's functions differ in their last bits. In Q30 it uses no floats.
import { WordLayout } from "../../abi/kernels";
import { isDouble } from "../../support/numbers";

/** For a constant, which the compiler converts. */
@inline export function constant<W>(value: f64): W {
  if (isInteger<W>()) return <W>nearest(value * <f64>(1 << WordLayout.fractionBits));
  else return <W>value;
}

/** Rounded half up. The plain product `left * right` has 60 fraction bits, and serves only `ratio`. */
@inline export function multiply<W>(left: W, right: W): W {
  if (isInteger<W>()) return (left * right + (1 << (WordLayout.fractionBits - 1))) >> WordLayout.fractionBits;
  else return left * right;
}

/** `part` is no larger than `whole`. In integers the divisor keeps its first 31 bits, and the quotient is truncated. */
@inline export function ratio<W>(part: W, whole: W): W {
  if (isInteger<W>()) return wordRatio(part, whole);
  else return part / whole;
}


@inline function wordRatio(part: i64, whole: i64): i64 {
  const room = clz(whole) - 1;
  return ((part << room) >> 2) / max<i64>((whole << room) >> 32, 1);
}

/** sin(x·π/2) for x from 0 to 1, by as much of its Taylor series as the type can show. */
@inline export function sine<W>(x: W): W {
  // The f32 series is no longer than a call.
  return sizeof<W>() == 4 ? inline.always(sineSeries<W>(x)) : sineSeries<W>(x);
}

function sineSeries<W>(x: W): W {
  const square = multiply<W>(x, x);
  let sum: W;
  if (isDouble<W>()) {
    sum = constant<W>(2.571422892860472e-16);
    sum = constant<W>(4.377065467313739e-14) - multiply<W>(sum, square);
    sum = constant<W>(6.066935731106192e-12) - multiply<W>(sum, square);
    sum = constant<W>(6.688035109811464e-10) - multiply<W>(sum, square);
    sum = constant<W>(5.692172921967924e-8) - multiply<W>(sum, square);
    sum = constant<W>(3.598843235212084e-6) - multiply<W>(sum, square);
  } else if (isInteger<W>()) {
    sum = constant<W>(6.688035109811464e-10);
    sum = constant<W>(5.692172921967924e-8) - multiply<W>(sum, square);
    sum = constant<W>(3.598843235212084e-6) - multiply<W>(sum, square);
  } else sum = constant<W>(3.598843235212084e-6);
  sum = constant<W>(0.00016044118478735975) - multiply<W>(sum, square);
  sum = constant<W>(0.004681754135318687) - multiply<W>(sum, square);
  sum = constant<W>(0.07969262624616703) - multiply<W>(sum, square);
  sum = constant<W>(0.6459640975062462) - multiply<W>(sum, square);
  sum = constant<W>(1.5707963267948966) - multiply<W>(sum, square);
  return multiply<W>(sum, x);
}

/** 1 - e^(-4z) for z from 0 to π/4: the series for z, then twice 1 - (1 - a)². */
@inline export function decayOf<W>(z: W): W {
  let sum = constant<W>(1);
  for (let term = isDouble<W>() ? 17 : isInteger<W>() ? 11 : 9; term > 1; term--)
    sum = constant<W>(1) - multiply<W>(sum, z) / <W>term;
  sum = multiply<W>(sum, z);
  sum = sum + sum - multiply<W>(sum, sum);
  return sum + sum - multiply<W>(sum, sum);
}
