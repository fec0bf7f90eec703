// From zeros and poles to second-order sections.
import { Section } from "../support/sections";
import { square } from "./elementary";
import { Root, Roots, Zpk } from "./zpk";

/** |z|² of a zero on the unit circle comes out this close to 1. */
const ROUNDING = 1e-15;


@inline export function sectionCount(poles: i32): i32 {
  return (poles + 1) >> 1;
}

/**
 * Gives each pole the zeros nearest to it, from the sharpest pole on, so that they flatten its peak. Every b0 is 1.
 * `zpk` has as many zeros as poles, and is used up.
 */
export function pairRoots(sections: Section, zpk: Zpk): void {
  const zeros = zpk.zeros;
  const poles = zpk.poles;
  for (let left = poles.degree; left > 0; sections = sections.at(1)) {
    // With the first-order section out of the way, a real root always finds another to go with it.
    const isFirstOrder = <bool>(left & 1);
    left -= isFirstOrder ? 1 : 2;
    const pole = take(poles, null, isFirstOrder);
    const otherPole: Root | null = pole.degree == -2 || isFirstOrder ? null : take(poles, null, true);
    const zero = take(zeros, pole, isFirstOrder);
    const otherZero: Root | null =
      zero.degree == -2 || isFirstOrder ? null : take(zeros, otherPole ? otherPole : pole, true);
    const b2 = product(zero, otherZero);
    sections.set(
      1,
      negatedSum(zero, otherZero),
      abs(b2 - 1) < ROUNDING ? 1 : b2,
      negatedSum(pole, otherPole),
      product(pole, otherPole),
    );
  }
}

/** Takes the free root nearest to `target`, or to the unit circle if there is no target. */
function take(roots: Roots, target: Root | null, onlyReal: bool): Root {
  let best = -1;
  let least = 0.0;
  for (let index = 0; index < roots.length; index++) {
    const root = roots.at(index);
    if (root.degree < 0 || (onlyReal && root.degree == 2)) continue;
    const distance = target
      ? square(root.re - target.re) + square(root.im - target.im)
      : abs(1 - root.squaredMagnitude);
    if (best >= 0 && !(distance < least)) continue;
    best = index;
    least = distance;
  }
  const taken = roots.at(best);
  taken.degree = -taken.degree;
  return taken;
}

function negatedSum(root: Root, other: Root | null): f64 {
  return root.degree * root.re - (other ? other.re : 0) + 0;
}

function product(root: Root, other: Root | null): f64 {
  if (other) return root.re * other.re + 0;
  return root.degree == -2 ? root.squaredMagnitude : 0;
}
