// The gain of a section on the unit circle. A frequency ω is given as `warped` = tan²(ω/2), from 0 to `NYQUIST`:
// unlike cos ω, that keeps its precision at both ends.
import { Section } from "../support/sections";
import { square } from "./elementary";

/** Stands for infinity. */
export const NYQUIST = 1e60;

/** Rounding moves 1 + c1/z + c2/z² by about 2e-16, which is 0.02 dB of this. */
export const LEAST_SUM = 1e-13;

/** |c0 + c1/z + c2/z²|², times (1 + warped)². */
function polynomialPower(c0: f64, c1: f64, c2: f64, warped: f64): f64 {
  return square(c0 + c1 + c2 - (c0 - c1 + c2) * warped) + 4 * square(c0 - c2) * warped;
}

/** |H|². A pole on the circle, where it has no limit, counts as if it were not there. */
export function sectionPower(section: Section, warped: f64): f64 {
  const unit = square(1 + warped);
  const denominator = polynomialPower(1, section.a1, section.a2, warped);
  const numerator = polynomialPower(section.b0, section.b1, section.b2, warped);
  return numerator / (denominator > 1e-30 * unit ? denominator : unit);
}

export function cascadePower(sections: Section, count: i32, warped: f64): f64 {
  let power = 1.0;
  for (let index = 0; index < count; index++) power *= sectionPower(sections.at(index), warped);
  return power;
}

/** Where the poles resonate. */
export function naturalFrequency(section: Section): f64 {
  const warped = abs((1 + section.a1 + section.a2) / (1 - section.a1 + section.a2));
  return warped < NYQUIST ? warped : NYQUIST;
}

/** Whether the poles lie so far inside the unit circle that rounding has left the response as designed. */
export function isWellInside(section: Section): bool {
  const atZero = 1 + section.a1 + section.a2;
  const atNyquist = 1 - section.a1 + section.a2;
  const atResonance = (2 * (1 - section.a2) * sqrt(atZero * atNyquist)) / (atZero + atNyquist);
  return min(min(atZero, atNyquist), atResonance) > LEAST_SUM;
}

/** Keeps b2 = ±b0 and b1 = ±2·b0 exact, which the fast kernels look for. */
export function scaleSection(section: Section, factor: f64): void {
  section.b0 *= factor;
  section.b1 *= factor;
  section.b2 *= factor;
}
