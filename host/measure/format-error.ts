import type { Design } from "../design/design.js";
import { PolezeroError } from "../errors.js";
import { Filter } from "../filter.js";
import type { Module } from "../module.js";
import { dynamicsOf } from "./dynamics.js";
import { type FormatError, Trial } from "./trial.js";
import { firstChannel } from "./variant.js";

/** Runs a filter against its f64 self. One that is unstable, or silent in its format, is refused. */
export function measureFormat(module: Module, design: Design): FormatError {
  return measureIn(module, trialFor(module, design), design);
}

export function trialFor(module: Module, design: Design): Trial {
  return new Trial(module, firstChannel(module, design, "f64"));
}

/** As `measureFormat`, where one trial serves several formats. */
export function measureIn(module: Module, trial: Trial, design: Design): FormatError {
  const { format } = design.spec;
  const refuse = (problem: string): PolezeroError => new PolezeroError(problem, { field: "format" });
  if (trial.dynamics.stability === "unstable") throw refuse("the filter is unstable, so it has no error to measure");
  const { stability, largestPoleRadius } = dynamicsOf(module, design);
  if (stability !== "stable" && trial.dynamics.stability === "stable")
    throw refuse(`the filter is unstable in ${format}: rounding moves a pole to radius ${largestPoleRadius}`);
  const single = firstChannel(module, design, format);
  const { silent, ...error } = trial.run(format, () => new Filter(module, single));
  if (silent) throw refuse(`the filter is silent in ${format}: its whole output rounds to zero`);
  return error;
}
