import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import { Filter } from "../../core/filter.js";
import type { Module } from "../../core/module.js";
import { dynamicsOf } from "./dynamics.js";
import { type FormatError, Trial } from "./trial.js";
import { worstOf } from "./tuning.js";
import { firstChannel, isNative } from "./variant.js";

/** Runs a filter against its f64 self, across its range if it is tunable. One that is unstable or silent is refused. */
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
  const start = (): Filter => new Filter(module, single);
  const measure = (each: Trial): ReturnType<Trial["run"]> => {
    const error = each.run(format, start);
    // The limits of `native` hold up to full scale, so its worst error is also sought there.
    if (isNative(single)) error.worstError = Math.max(error.worstError, each.worstOnOffset(format, start));
    return error;
  };
  const { silent, ...error } = measure(trial);
  if (silent) throw refuse(`the filter is silent in ${format}: its whole output rounds to zero`);
  return worstOf([error, ...trial.alongRange.map(measure)]);
}
