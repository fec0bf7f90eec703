import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import { Filter } from "../../core/filter.js";
import type { Module } from "../../core/module.js";
import { dynamicsOf } from "./dynamics.js";
import { growthOf } from "./growth.js";
import { type FormatError, type Measurement, Trial } from "./trial.js";
import { firstChannel } from "./variant.js";

// One command asks for the same figures several times: for its warnings, its table and its files.
const trials = new WeakMap<Design, Trial>();
const measurements = new WeakMap<Trial, Map<string, Measurement>>();

/** Runs a filter against its f64 self, across its range if it is tunable. One that is unstable or silent is refused. */
export function measureFormat(module: Module, design: Design): FormatError {
  return measureIn(module, trialFor(module, design), design);
}

export function trialFor(module: Module, design: Design): Trial {
  if (!trials.has(design)) trials.set(design, new Trial(module, firstChannel(module, design, "f64")));
  return trials.get(design)!;
}

/** As `measureFormat`, where one trial serves the same stages in several formats and precisions. */
export function measureIn(module: Module, trial: Trial, design: Design): FormatError {
  const { format, precision } = design.spec;
  const refuse = (problem: string): PolezeroError => new PolezeroError(problem, { field: "format" });
  if (trial.dynamics.stability === "unstable") throw refuse("the filter is unstable, so it has no error to measure");
  const dynamics = design.arithmetic === "f64" ? trial.dynamics : dynamicsOf(module, design);
  const { stability, largestPoleRadius } = dynamics;
  if (stability !== "stable" && trial.dynamics.stability === "stable")
    throw refuse(`the filter is unstable in ${format}: rounding moves a pole to radius ${largestPoleRadius}`);
  const known = measurements.get(trial) ?? new Map<string, Measurement>();
  const key = `${format} ${precision}`;
  if (!known.has(key)) measurements.set(trial, known.set(key, measure(module, trial, design)));
  const { silent, ...error } = known.get(key)!;
  if (silent) throw refuse(`the filter is silent in ${format}: its whole output rounds to zero`);
  return { ...error, growth: growthOf(module, design, dynamics) };
}

function measure(module: Module, trial: Trial, design: Design): Measurement {
  const { format } = design.spec;
  const single = firstChannel(module, design, format);
  const start = (): Filter => new Filter(module, single);
  const measured = trial.run(format, start);
  if (format === "f64") return measured;
  return { ...measured, worstError: Math.max(measured.worstError, trial.worstAtFullScale(format, start)) };
}
