// A trial is short and has few signals, so whether the error can grow beyond it is judged from the filter's structure.
import type { Design, Step } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import { type Dynamics, settles } from "./dynamics.js";

/** `time`: a pole on the unit circle never forgets a rounding error. `signal`: some inputs magnify one. */
export type Growth = "time" | "signal" | null;

/** These steps compare values or adapt to the signal, so a small rounding error can change their output greatly. */
const SENSITIVE_KINDS: Step["kind"][] = ["hysteresis", "hampel", "one-euro", "nlms"];

export function growthOf(module: Module, design: Design, dynamics: Dynamics): Growth {
  const { spec, steps, arithmetic } = design;
  if (spec.format === "f64") return null;
  if (arithmetic !== "f64") {
    if (dynamics.stability === "marginal") return "time";
    return steps.some(({ kind }) => SENSITIVE_KINDS.includes(kind)) ? "signal" : null;
  }
  // Only the output is rounded. In f32 that error scales with the output, which an integrator or nlms can let grow.
  if (spec.format !== "f32") return null;
  if (!settles(module, design, dynamics)) return "time";
  return steps.some(({ kind }) => kind === "nlms") ? "signal" : null;
}
