// How long the signals of an error trial are: long enough for the filter to settle, within a budget of work.
import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { kernelOf } from "../../core/kernels/index.js";
import type { Module } from "../../core/module.js";
import { type Dynamics, dynamicsOf, framesToSettle } from "./dynamics.js";
import { PROBE_PARTS, PROBE_RUNS } from "./probes.js";
import { tuningsOf } from "./tuning.js";

/** The filter as one run of the trial sets it: as its spec gives it, or tuned to other frequencies. */
export interface Setting {
  /** One for each tunable stage. Empty for the spec's own. */
  frequencies: number[];
  dynamics: Dynamics;
  /** The length of each part of the half-scale signal; 0 if nothing can be measured. */
  partFrames: number;
  /** The length of each part of the full-scale probes. */
  probeFrames: number;
  settled: boolean;
}

export interface TrialPlan {
  /** The spec's own comes first. */
  settings: Setting[];
  /** The work of measuring one format, in the nanoseconds of `KernelDescriptor.work`. */
  work: number;
}

/** The work that the half-scale signal of one format may take. Its probes may take as much again. */
const BUDGET = 4e8;
/** An impulse, a step, a sweep, noise and a tone. */
const SIGNAL_PARTS = 5;
const TIME_CONSTANTS = 4;
const MOST_POLES = 2048;
const [USUAL_PART, LONGEST_PART] = [4096, 2 ** 20];
const [USUAL_OUTPUTS, FEWEST_OUTPUTS] = [256, 8];

const WORK = {
  /** To run a step whose kernel states no work of its own. */
  step: 10,
  /** To convert and compare one sample. */
  comparison: 40,
  /** To clear one byte of state. */
  byte: 0.25,
};
/** A tunable section does about three times the work of a fixed one. */
const TUNABLE_FACTOR = 3;

/** `slowness` divides the budget, for filters that run more slowly than the module does. */
export function planTrial(module: Module, ideal: Design, slowness = 1): TrialPlan {
  const growth = ideal.interpolation / ideal.decimation;
  const own = affordableDynamics(module, ideal);
  const wishes = [{ frequencies: [], alike: ideal }, ...tuningsOf(module, ideal)].map(({ frequencies, alike }) => {
    const dynamics = !alike || alike === ideal ? own : affordableDynamics(module, alike);
    // The step stays up for three quarters of its part.
    const needed = framesToSettle(dynamics, TIME_CONSTANTS) / 0.75;
    const wanted = Math.min(Math.max(needed, USUAL_PART / Math.max(growth, 1), USUAL_OUTPUTS / growth), LONGEST_PART);
    return { frequencies, dynamics, needed: alike ? needed : Infinity, wanted };
  });

  const { frame, start } = workOf(ideal);
  const partWork = slowness * frame * wishes.reduce((sum, { wanted }) => sum + wanted, 0);
  // All settings are shortened by the same share, until their runs and the starts of those runs fit the budget.
  const affordableShare = (parts: number, runs: number): number =>
    Math.min(1, Math.max(0, BUDGET - runs * wishes.length * start) / (parts * partWork));
  const signalShare = affordableShare(SIGNAL_PARTS, 1);
  const probeShare = affordableShare(PROBE_PARTS, PROBE_RUNS);
  const framesOf = (frames: number): number => (frames < 1 || frames * growth < FEWEST_OUTPUTS ? 0 : Math.ceil(frames));
  const settings = wishes.map(({ needed, wanted, ...setting }) => {
    const [partFrames, probeFrames] = [framesOf(signalShare * wanted), framesOf(probeShare * wanted)];
    return { ...setting, partFrames, probeFrames, settled: partFrames > 0 && needed <= partFrames };
  });
  return { settings, work: partWork * (SIGNAL_PARTS * signalShare + PROBE_PARTS * probeShare) };
}

/** Direct forms with too many poles to find are taken never to settle. */
function affordableDynamics(module: Module, design: Design): Dynamics {
  // The time to find a polynomial's roots grows with the square of its length.
  const size = Math.hypot(...design.steps.map((step) => ("a" in step ? step.a.length : 0)));
  if (size <= MOST_POLES) return dynamicsOf(module, design);
  return { ...dynamicsOf(module, { ...design, steps: design.steps.filter((step) => !("a" in step)) }), span: Infinity };
}

/** The work of running two filters side by side for one input frame, and the work of starting them. */
function workOf(design: Design): { frame: number; start: number } {
  let [rate, filtering] = [1, 0];
  for (const step of design.steps) {
    const kernel = kernelOf(step);
    const { factor } = step as { factor: number };
    if (kernel.rate === "rises") rate *= factor;
    filtering += rate * (kernel.work?.(step) ?? WORK.step);
    if (kernel.rate === "falls") rate /= factor;
  }
  if (design.tunable.length) filtering *= TUNABLE_FACTOR;
  const frame = frameWidths(design).input * (2 * filtering + WORK.comparison * Math.max(rate, 1));
  // After an interpolator, a steady start runs its first frame through 64 cycles of the decimators.
  const repeats = design.spec.start === "steady" && design.interpolation > 1 ? 64 * Math.min(design.decimation, 64) : 0;
  return { frame, start: 2 * WORK.byte * design.filterBytes + repeats * frame };
}
