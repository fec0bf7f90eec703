import { cosPi } from "../elementary";
import { invert, scaleRoots } from "../transform";
import { Zpk } from "../zpk";
import { butterworthPrototype } from "./butterworth";

/** |H|² = 1/(1 + ε²·Tn²(ω)): Butterworth's poles, moved onto an ellipse. */
export function chebyshev1Prototype(zpk: Zpk, order: i32, epsilon: f64): void {
  butterworthPrototype(zpk, order);
  const minorAxis = Math.sinh(Math.asinh(1 / epsilon) / order);
  const majorAxis = sqrt(1 + minorAxis * minorAxis);
  for (let index = 0; index < zpk.poles.length; index++) {
    const pole = zpk.poles.at(index);
    pole.re *= minorAxis;
    pole.im *= majorAxis;
  }
  if (order % 2 == 0) zpk.gain = 1 / sqrt(1 + epsilon * epsilon);
}

/** |H|² = 1/(1 + ε²/Tn²(1/ω)): the stop band begins at 1 rad/s, and ε is that of its loss. */
export function chebyshev2Prototype(zpk: Zpk, order: i32, epsilon: f64): void {
  chebyshev1Prototype(zpk, order, 1 / epsilon);
  invert(zpk.poles);
  zpk.gain = 1;
  for (let step = 1; step < order; step += 2) zpk.zeros.addPair(0, 1 / cosPi(<f64>step / (2 * order)));
}

/** Where Tn reaches `value`, which is at least 1. */
export function inverseChebyshev(order: i32, value: f64): f64 {
  return Math.cosh(Math.acosh(value) / order);
}

/**
 * Chebyshev 1 as rtfilter has it: the pass band's trough is `fraction` below its peak, the gain at 0 is 1, and at
 * 1 rad/s the power is half the peak's.
 */
export function fractionChebyshevPrototype(zpk: Zpk, order: i32, fraction: f64): void {
  if (fraction == 0) return butterworthPrototype(zpk, order);
  const epsilon = sqrt(fraction * (2 - fraction)) / (1 - fraction);
  chebyshev1Prototype(zpk, order, epsilon);
  scaleRoots(zpk, 1 / inverseChebyshev(order, max(1 / epsilon, 1)));
  zpk.gain = 1;
}
