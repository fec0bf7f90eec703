import { FirWindow } from "../abi/stage-constants";
import { cosPi, square } from "./elementary";

/** `position` runs from -1 to 1. The scale is arbitrary. */
@inline export function windowAt(window: FirWindow, beta: f64, position: f64): f64 {
  if (window == FirWindow.rectangular) return 1;
  if (window == FirWindow.kaiser) return besselI0(beta * sqrt(1 - square(position)));
  const cosine = cosPi(position);
  if (window == FirWindow.hamming) return 0.54 + 0.46 * cosine;
  if (window == FirWindow.hann) return 0.5 + 0.5 * cosine;
  // Blackman's 0.42 + 0.5·cos θ + 0.08·cos 2θ, factored so that its ends are exactly 0.
  return (1 + cosine) * (0.34 + 0.16 * cosine);
}

/** Σ ((x/2)^k / k!)² */
function besselI0(x: f64): f64 {
  let sum = 1.0;
  for (let index = 1, term = 1.0; term > 1e-17 * sum; index++) {
    term *= square(x / (2 * index));
    sum += term;
  }
  return sum;
}
