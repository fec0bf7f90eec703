// From a low-pass prototype, whose edge is at 1 rad/s, to a digital filter. Each step works in place.
import { Band } from "../abi/stage-constants";
import { square, tanPi } from "./elementary";
import { Root, Roots, Zpk } from "./zpk";

/** The analog frequency that the bilinear transform takes to `frequency`, in cycles a sample. */
@inline export function prewarp(frequency: f64): f64 {
  return tanPi(frequency);
}


@inline export function hasTwoEdges(band: Band): bool {
  return band >= Band.bandpass;
}

/** The edges are prewarped; `high` counts only if the band has two. Leaves as many zeros as poles. */
export function toDigital(zpk: Zpk, band: Band, low: f64, high: f64): void {
  const zeros = zpk.zeros;
  const poles = zpk.poles;
  if (band == Band.highpass || band == Band.bandstop) {
    invert(zeros);
    invert(poles);
    zeros.fill(0, poles.degree);
  }
  if (hasTwoEdges(band)) {
    const missing = poles.degree - zeros.degree;
    scaleRoots(zpk, (high - low) / 2);
    split(zeros, low * high);
    split(poles, low * high);
    zeros.fill(0, zeros.degree + missing);
  } else scaleRoots(zpk, low);
  bilinear(zeros);
  bilinear(poles);
  zeros.fill(-1, poles.degree);
}

/** s → s/factor, which moves the edge to `factor`. */
@inline export function scaleRoots(zpk: Zpk, factor: f64): void {
  scale(zpk.zeros, factor);
  scale(zpk.poles, factor);
}

function scale(roots: Roots, factor: f64): void {
  for (let index = 0; index < roots.length; index++) {
    const root = roots.at(index);
    root.re *= factor;
    root.im *= factor;
  }
}

/** s → 1/s */
export function invert(roots: Roots): void {
  for (let index = 0; index < roots.length; index++) {
    const root = roots.at(index);
    const power = root.squaredMagnitude;
    root.re /= power;
    root.im /= power;
  }
}

/** s → (s² + centre²)/2s: each root r becomes r ± √(r² − centre²). */
function split(roots: Roots, centreSquared: f64): void {
  for (let index = 0, length = roots.length; index < length; index++) {
    const root = roots.at(index);
    const isReal = root.degree == 1;
    if (isReal && square(root.re) < centreSquared) {
      root.im = sqrt(centreSquared - square(root.re));
      root.degree++;
      roots.degree++;
      continue;
    }
    // The larger of the two has no cancellation, and their product is centre².
    addSquareRoot(root, square(root.re) - square(root.im) - centreSquared, 2 * root.re * root.im);
    const ratio = centreSquared / root.squaredMagnitude;
    roots.add(root.re * ratio, root.im * ratio, root.degree);
  }
}

/** Adds the square root of re + j·im that points the way `root` does. */
function addSquareRoot(root: Root, re: f64, im: f64): void {
  const larger = sqrt((sqrt(re * re + im * im) + abs(re)) / 2);
  const smaller = larger > 0 ? abs(im) / (2 * larger) : 0;
  root.re += copysign(re < 0 ? smaller : larger, root.re);
  root.im += copysign(re < 0 ? larger : smaller, root.im);
}

/** z = (1 + s)/(1 − s) */
function bilinear(roots: Roots): void {
  for (let index = 0; index < roots.length; index++) {
    const root = roots.at(index);
    const power = root.squaredMagnitude;
    const factor = 2 / (square(1 - root.re) + square(root.im));
    // As an offset from the nearer of 1 and -1, so that a root close to either is rounded only once.
    root.re = power < 1 ? 1 + factor * (root.re - power) : factor * (1 - root.re) - 1;
    root.im = factor * abs(root.im);
  }
}
