// L1 norms of impulse responses: the most that an input, or an error, within ±1 can ever make of a signal.
import { Section } from "../support/sections";
import { LEAST_REAL_MARGIN, MOST_A2, MOST_SIMULATED_SAMPLES, NEGLIGIBLE_TAIL } from "./thresholds";

/** One section in a simulation in direct form II: w = x/A, y = B·w. */
@unmanaged
export class Norms {
  w1: f64;
  w2: f64;
  sumOfW: f64;
  sumOfY: f64;
  /** Σw, or with alternating signs for poles on the left: the gain of an error that never changes. */
  steadyW: f64;
  /** A bound on the section's output in the whole filter, in full scales. */
  level: f64;


  @inline at(index: i32): Norms {
    return changetype<Norms>(changetype<usize>(this) + <usize>index * offsetof<Norms>());
  }
}

/**
 * Sends an impulse through the sections until it has died away, and says whether it did so soon enough. Forwards,
 * `sumOfY` is the gain from the input to each section's output. Backwards, as sections commute, `sumOfW` is the gain
 * from an error in each section's recursion to the output.
 */
export function simulate(sections: Section, list: Norms, count: i32, backwards: bool): bool {
  for (let index = 0; index < count; index++) {
    const section = sections.at(index);
    if (section.a2 > MOST_A2 || 1 + section.a2 - abs(section.a1) < LEAST_REAL_MARGIN) return false;
    const norms = list.at(index);
    norms.w1 = norms.w2 = norms.sumOfW = norms.sumOfY = norms.steadyW = 0;
  }
  for (let sample = 0; sample < MOST_SIMULATED_SAMPLES; sample++) {
    let x: f64 = sample ? 0 : 1;
    let quiet = sample > 2 * count;
    for (let passed = 0; passed < count; passed++) {
      const index = backwards ? count - 1 - passed : passed;
      const section = sections.at(index);
      const norms = list.at(index);
      const w = x - section.a1 * norms.w1 - section.a2 * norms.w2;
      x = section.b0 * w + section.b1 * norms.w1 + section.b2 * norms.w2;
      if (abs(w) + abs(norms.w1) > NEGLIGIBLE_TAIL * norms.sumOfW) quiet = false;
      norms.w2 = norms.w1;
      norms.w1 = w;
      norms.sumOfW += abs(w);
      norms.sumOfY += abs(x);
      norms.steadyW = w - copysign(1.0, section.a1) * norms.steadyW;
    }
    if (quiet) return true;
  }
  return false;
}
