import { partsOf } from "../parts.js";
import { frequencyResponse } from "../response.js";
import { polesOf } from "../roots.js";
import type { Design } from "../../core/design/design.js";
import { kernelOf } from "../../core/kernels/index.js";
import type { Module } from "../../core/module.js";
import { type Stability, stabilityOf } from "../../core/stability.js";

/** A pole, in terms of the filter's input frames. */
export interface Resonance {
  radius: number;
  /** Cycles a frame. */
  frequency: number;
  /** The pole's share of the output shrinks by e^-decay a frame. */
  decay: number;
}

/** How long a filter remembers, in input frames. */
export interface Dynamics {
  /** The slowest first. */
  resonances: Resonance[];
  /** The span of its taps and windows. */
  span: number;
  largestPoleRadius: number;
  stability: Stability;
}

export function dynamicsOf(module: Module, design: Design): Dynamics {
  const resonances: Resonance[] = [];
  let [rate, span] = [1, 0];
  for (const step of design.steps) {
    const kernel = kernelOf(step);
    const { factor } = step as { factor: number };
    if (kernel.rate === "rises") rate *= factor;
    span += kernel.span(step) / rate;
    if (kernel.rate === "falls") rate /= factor;
    for (const [re, im] of polesOf(module, { ...design, steps: [step] })) {
      const radius = Math.hypot(re, im);
      const frequency = (rate * Math.atan2(im, re)) / (2 * Math.PI);
      if (radius > 0) resonances.push({ radius, frequency, decay: -rate * Math.log(radius) });
    }
  }
  resonances.sort((one, other) => one.decay - other.decay);
  const largestPoleRadius = resonances.reduce((largest, { radius }) => Math.max(largest, radius), 0);
  return { resonances, span, largestPoleRadius, stability: stabilityOf(largestPoleRadius) };
}

/** In cycles a frame. Between these two distances from a pole on the unit circle, the gain rises by 40 dB. */
const BESIDE_POLE = [1e-9, 1e-11];

/** Whether every transient dies away at the output: each pole lies inside the unit circle, or on it beneath a zero. */
export function settles(module: Module, design: Design, { stability }: Dynamics): boolean {
  if (stability !== "marginal") return stability === "stable";
  // A zero cannot cancel a pole on the other side of a rectifier.
  return partsOf(design).every((part) => cancelsMarginalPoles(module, part.design));
}

function cancelsMarginalPoles(module: Module, design: Design): boolean {
  const rate = design.spec.sampleRate ?? 1;
  return dynamicsOf(module, design).resonances.every(({ radius, frequency }) => {
    if (stabilityOf(radius) === "stable") return true;
    const beside = BESIDE_POLE.map((distance) => rate * (frequency + distance));
    const [far, near] = frequencyResponse(module, design, beside).magnitudeDb;
    return !(near > far + 20) && near < Infinity;
  });
}

/** The frames in which what decays at all has decayed for so many time constants. */
export function framesToSettle({ resonances, span }: Dynamics, timeConstants: number): number {
  const [slowest, ...others] = resonances
    .filter(({ radius }) => stabilityOf(radius) === "stable")
    .map(({ decay }) => 1 / decay);
  // Poles in series delay one another, which matters where many are about as slow as the slowest.
  return Math.ceil(span + timeConstants * (slowest ?? 0) + others.reduce((sum, frames) => sum + frames, 0));
}
