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
  /** Of each part of the half-scale signal; 0 if nothing can be measured. */
  partFrames: number;
  /** Of each part of the full-scale probes. */
  probeFrames: number;
  settled: boolean;
}

export interface TrialPlan {
  /** The spec's own comes first. */
  settings: Setting[];
  /** Of measuring one format, in the nanoseconds of `KernelDescriptor.work`. */
  work: number;
}

/** For the half-scale signal of one format, and as much again for its probes. */
const BUDGET = 4e8;
/** An impulse, a step, a sweep, noise and a tone. */
const SIGNAL_PARTS = 5;
const TIME_CONSTANTS = 4;
const MOST_POLES = 2048;
const [USUAL_PART, LONGEST_PART] = [4096, 2 ** 20];
const [USUAL_OUTPUTS, FEWEST_OUTPUTS] = [256, 8];

/** Of a step whose kernel states none, of converting and comparing a sample, and of clearing a byte of state. */
const WORK = { step: 10, comparison: 40, byte: 0.25 };
/** A tunable section does about three times the work of a fixed one. */
const TUNABLE_FACTOR = 3;

/** `slowness` is how many times as long as the module the filters on trial take. */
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
  const [signalShare, probeShare] = [
    [SIGNAL_PARTS, 1],
    [PROBE_PARTS, PROBE_RUNS],
  ].map(([parts, runs]) => Math.min(1, Math.max(0, BUDGET - runs * wishes.length * start) / (parts * partWork)));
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

/** Of two filters side by side: for each input frame, and for starting them. */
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
