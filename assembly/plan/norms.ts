// L1 norms of impulse responses: the most that an input, or an error, within ±1 can ever make of a signal.
import { Section } from "../support/sections";

/** One section in a simulation in direct form II: w = x/A, y = B·w. */
@unmanaged
export class Probe {
  w1: f64;
  w2: f64;
  sumOfW: f64;
  sumOfY: f64;
  /** Σw, or with alternating signs for poles on the left: the gain of an error that never changes. */
  steadyW: f64;
  /** A bound on the section's output in the whole filter, in full scales. */
  level: f64;


  @inline at(index: i32): Probe {
    return changetype<Probe>(changetype<usize>(this) + <usize>index * offsetof<Probe>());
  }
}

const MOST_SAMPLES = 32768;

/**
 * Sends an impulse through the sections until it has died away, and says whether it did so soon enough. Forwards,
 * `sumOfY` is the gain from the input to each section's output. Backwards, as sections commute, `sumOfW` is the gain
 * from an error in each section's recursion to the output.
 */
export function simulate(sections: Section, probes: Probe, count: i32, backwards: bool): bool {
  for (let index = 0; index < count; index++) {
    const section = sections.at(index);
    if (section.a2 > 0.999 || 1 + section.a2 - abs(section.a1) < 5e-5) return false;
    const probe = probes.at(index);
    probe.w1 = probe.w2 = probe.sumOfW = probe.sumOfY = probe.steadyW = 0;
  }
  for (let sample = 0; sample < MOST_SAMPLES; sample++) {
    let x: f64 = sample ? 0 : 1;
    let quiet = sample > 2 * count;
    for (let passed = 0; passed < count; passed++) {
      const index = backwards ? count - 1 - passed : passed;
      const section = sections.at(index);
      const probe = probes.at(index);
      const w = x - section.a1 * probe.w1 - section.a2 * probe.w2;
      x = section.b0 * w + section.b1 * probe.w1 + section.b2 * probe.w2;
      if (abs(w) + abs(probe.w1) > 1e-9 * probe.sumOfW) quiet = false;
      probe.w2 = probe.w1;
      probe.w1 = w;
      probe.sumOfW += abs(w);
      probe.sumOfY += abs(x);
      probe.steadyW = w - copysign(1.0, section.a1) * probe.steadyW;
    }
    if (quiet) return true;
  }
  return false;
}
