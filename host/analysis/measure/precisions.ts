// What each precision makes of a format, so that a user can choose between them.
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import type { Format } from "../../core/samples.js";
import { describeWorstError } from "./error-words.js";
import { measureIn, trialFor } from "./format-error.js";
import type { FormatError, Trial } from "./trial.js";
import { orRefusal } from "./variant.js";

export type PrecisionFigures =
  (FormatError & { arithmetic: Design["arithmetic"]; ramBytes: number }) | { refused: string };

type Precision = Design["spec"]["precision"];

/**
 * At the spec's precision. Each format but f64 also has its figures at `auto` and at `native`; and at `wide` where
 * those two are the same, as in a tunable filter.
 */
export type FormatFigures = PrecisionFigures & Partial<Record<Precision, PrecisionFigures>>;

function figuresAt(
  module: Module,
  trial: Trial,
  given: Design,
  format: Format,
  precision: Precision,
): PrecisionFigures {
  return orRefusal(() => {
    const isGiven = format === given.spec.format && precision === given.spec.precision;
    const design = isGiven ? given : designFilter(module, { ...given.spec, format, precision });
    return { ...measureIn(module, trial, design), arithmetic: design.arithmetic, ramBytes: design.filterBytes };
  });
}

export function formatFigures(module: Module, trial: Trial, design: Design, format: Format): FormatFigures {
  const own = figuresAt(module, trial, design, format, design.spec.precision);
  if (format === "f64") return own;
  const at = (precision: Precision): PrecisionFigures =>
    precision === design.spec.precision ? own : figuresAt(module, trial, design, format, precision);
  if (!design.tunable.length || design.complexOutput) return { ...own, auto: at("auto"), native: at("native") };
  const native = design.spec.precision === "wide" ? at("native") : own;
  return { ...own, auto: native, native, wide: at("wide") };
}

/** One line, if `auto` has fallen back to f64. `native` saves measuring it again. */
export function fallbackNote(module: Module, design: Design, native?: PrecisionFigures): string | undefined {
  const { format, precision } = design.spec;
  if (format === "f64" || precision !== "auto" || design.arithmetic !== "f64") return undefined;
  native ??= figuresAt(module, trialFor(module, design), design, format, "native");
  const fact = `In ${format} this filter falls back to f64 arithmetic, which small processors do slowly, in software`;
  if ("refused" in native) return `${fact}; ${native.refused}`;
  return `${fact}; precision=native avoids that, with ${describeWorstError(native, format)}`;
}
