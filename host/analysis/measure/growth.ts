// What no trial can show, as it ends and has only so many signals: that a filter's error grows beyond the measured one.
import type { Design, Step } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import { type Dynamics, settles } from "./dynamics.js";

/** `time`: a pole on the unit circle never forgets a rounding error. `signal`: some inputs magnify one. */
export type Growth = "time" | "signal" | null;

/** These choose their output by a comparison, or their coefficients by the signal. The least error can tip either. */
const SENSITIVE_KINDS: Step["kind"][] = ["hysteresis", "hampel", "one-euro", "nlms"];

export function growthOf(module: Module, design: Design, dynamics: Dynamics): Growth {
  const { spec, steps, arithmetic } = design;
  if (spec.format === "f64") return null;
  if (arithmetic !== "f64") {
    if (dynamics.stability === "marginal") return "time";
    return steps.some(({ kind }) => SENSITIVE_KINDS.includes(kind)) ? "signal" : null;
  }
  // Only the output is rounded. In f32 that error is as unbounded as the output of an integrator or an adaptive filter.
  if (spec.format !== "f32") return null;
  if (!settles(module, design, dynamics)) return "time";
  return steps.some(({ kind }) => kind === "nlms") ? "signal" : null;
}
