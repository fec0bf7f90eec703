import { polesOf } from "../analysis/roots.js";
import type { Design, Step } from "../design/design.js";
import type { Module } from "../module.js";

/** A pole, in terms of the filter's input frames. */
export interface Resonance {
  radius: number;
  /** Cycles a frame. */
  frequency: number;
  /** The pole's share of the output shrinks by e^-decay a frame. */
  decay: number;
}

export type Stability = "stable" | "marginal" | "unstable";

/** How long a filter remembers, in input frames. */
export interface Dynamics {
  /** The slowest first. */
  resonances: Resonance[];
  /** The span of its taps and windows. */
  span: number;
  largestPoleRadius: number;
  /** Marginal is a pole on the unit circle, as an integrator has. */
  stability: Stability;
}

// Root finding splits a repeated pole on the circle by about the square root of the rounding error.
const [ON_CIRCLE_FROM, ON_CIRCLE_TO] = [1 - 1e-13, 1 + 1e-7];

export function dynamicsOf(module: Module, design: Design): Dynamics {
  const resonances: Resonance[] = [];
  let [rate, span] = [1, 0];
  for (const step of design.steps) {
    if (step.kind === "upsample") rate *= step.factor;
    span += spanOf(step) / rate;
    if (step.kind === "downsample") rate /= step.factor;
    for (const [re, im] of polesOf(module, { ...design, steps: [step] })) {
      const radius = Math.hypot(re, im);
      const frequency = (rate * Math.atan2(im, re)) / (2 * Math.PI);
      if (radius > 0) resonances.push({ radius, frequency, decay: -rate * Math.log(radius) });
    }
  }
  resonances.sort((one, other) => one.decay - other.decay);
  const largestPoleRadius = resonances.reduce((largest, { radius }) => Math.max(largest, radius), 0);
  const stability =
    largestPoleRadius < ON_CIRCLE_FROM ? "stable" : largestPoleRadius < ON_CIRCLE_TO ? "marginal" : "unstable";
  return { resonances, span, largestPoleRadius, stability };
}

/** The frames in which what decays at all has decayed for so many time constants. */
export function framesToSettle({ resonances, span }: Dynamics, timeConstants: number): number {
  const [slowest, ...others] = resonances.filter(({ radius }) => radius < ON_CIRCLE_FROM).map(({ decay }) => 1 / decay);
  // Poles in series delay one another, which matters where many are about as slow as the slowest.
  return Math.ceil(span + timeConstants * (slowest ?? 0) + others.reduce((sum, frames) => sum + frames, 0));
}

/** In frames at the step's own rate. */
function spanOf(step: Step): number {
  if ("taps" in step) return step.taps.length;
  if ("b" in step) return step.b.length;
  if ("length" in step) return step.length;
  if (step.kind === "sections") return 2 * step.sections.length;
  return step.kind === "downsample" ? step.factor : step.offWindow[0];
}
