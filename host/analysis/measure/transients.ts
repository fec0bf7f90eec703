import { Limit } from "../../../assembly/abi/constants.js";
import { impulseResponse, stepResponse } from "../time-response.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import type { CheckedSpec, CheckedStage } from "../../core/spec/schema.js";
import { decimatedResponse } from "./decimated-response.js";
import { type Dynamics, framesToSettle, settles } from "./dynamics.js";
import { highest, lowest } from "./extremes.js";
import { inShares } from "./variant.js";

export interface StepFigures {
  /** The lasting change in the output, as a share of the step. */
  finalValue: number;
  /** Of the final value; null where that is next to nothing, as in a high-pass. */
  overshootPercent: number | null;
  /** Input samples until the output stays within 2% of the final value, or of its peak where that is next to nothing. */
  settlingSamples: number;
}

/**
 * The change in the output that an input of full scale makes, as a share of that input, at the output's rate. Of a
 * complex output it is the real part.
 */
export interface Transients {
  impulse: Float64Array;
  step: Float64Array;
  /** Null if the filter does not settle, or is too slow to wait for. */
  figures: StepFigures | null;
}

const TIME_CONSTANTS = 14;
const [FEWEST_FRAMES, MOST_FRAMES] = [32, 2 ** 23];
const SETTLED = 0.02;

export function transientsOf(module: Module, design: Design, dynamics: Dynamics): Transients {
  const growth = design.interpolation / design.decimation;
  const outputsFor = (timeConstants: number): number => Math.ceil(growth * framesToSettle(dynamics, timeConstants));
  const frames = Math.min(outputsFor(TIME_CONSTANTS) + FEWEST_FRAMES, MOST_FRAMES);
  if (frames / growth > MOST_FRAMES) {
    const [impulse, step] = [false, true].map((stays) =>
      decimatedResponse(module, inShares(design.spec), stays, MOST_FRAMES),
    );
    return {
      impulse: impulse.output,
      step: step.output,
      figures: step.settled ? figuresOf(step.output, growth) : null,
    };
  }
  const [impulse, step] = [impulseResponse, stepResponse].map((respond) => {
    const output = respond(module, { ...design, spec: inShares(asHeld(design)) }, frames);
    return output.length > frames ? output.filter((_, index) => index % 2 === 0) : output;
  });
  const settled = settles(module, design, dynamics) && outputsFor(TIME_CONSTANTS / 2) <= frames;
  return { impulse, step, figures: settled ? figuresOf(step, growth) : null };
}

/** Responses are run in f64 from a spec, so this is the spec of the coefficients as rounded, where they make one. */
function asHeld({ spec, steps }: Design): CheckedSpec {
  const stages = steps.map((step): CheckedStage | undefined => {
    if (step.kind === "sections" && step.sections.length <= Limit.sections)
      return { type: "sos", sections: step.sections };
    return step.kind === "fir" ? { type: "transfer", b: step.taps, a: [1], form: "auto" } : undefined;
  });
  const usable = spec.format !== "f64" && stages.length > 0 && stages.every((stage) => stage !== undefined);
  return usable ? { ...spec, stages } : spec;
}

function figuresOf(step: Float64Array, growth: number): StepFigures {
  const finalValue = step[step.length - 1];
  const [top, bottom] = [highest(step), lowest(step)];
  const peak = Math.max(top, -bottom);
  const blocked = Math.abs(finalValue) <= 0.1 * peak;
  const tolerance = SETTLED * (blocked ? peak : Math.abs(finalValue));
  return {
    finalValue,
    overshootPercent: blocked ? null : 100 * ((finalValue > 0 ? top : bottom) / finalValue - 1),
    settlingSamples: (step.findLastIndex((value) => Math.abs(value - finalValue) > tolerance) + 1) / growth,
  };
}
