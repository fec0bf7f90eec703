import type { Design } from "../design/design.js";
import { PolezeroError } from "../errors.js";
import type { Module } from "../module.js";
import type { Format } from "../samples.js";
import { measureIn, trialFor } from "./format-error.js";
import type { FormatError, Trial } from "./trial.js";
import { firstChannel, orRefusal } from "./variant.js";

/** The signal-to-error ratio under which a user is warned. */
export const GOOD_ENOUGH_DB = 60;

/** The cheapest on a board first. f64 is the reference, and so always does. */
const ALTERNATIVES: Format[] = ["q31", "f32"];

/** What a user should know about a filter's format. One that is silent or unstable only in that format is refused. */
export function formatWarnings(module: Module, design: Design): string[] {
  return design.spec.format === "f64" ? [] : checkFormat(module, design).warnings;
}

/** As `formatWarnings`, with the error behind them. Unstable coefficients have none, and the design warns of those. */
export function checkFormat(module: Module, design: Design): { error: FormatError | null; warnings: string[] } {
  const trial = trialFor(module, design);
  if (trial.dynamics.stability === "unstable") return { error: null, warnings: [] };
  const { format } = design.spec;
  const error = orRefusal(() => measureIn(module, trial, design));
  const advice = (): string => `the format ${formatThatDoes(module, trial, format)} would do`;
  if ("refused" in error) throw new PolezeroError(`${error.refused}; ${advice()}`, { field: "format" });
  if (suffices(design, error)) return { error, warnings: [] };
  const problem = error.settled
    ? `in ${format} the signal-to-error ratio is only ${error.signalToErrorDb.toFixed(1)} dB, under ${GOOD_ENOUGH_DB} dB`
    : `the filter settles too slowly for its error in ${format} to be measured in ${error.frames} frames`;
  return { error, warnings: [`${problem}; ${advice()}`] };
}

/** With f64 inside, only the output is rounded, and that error does not build up after the signal has ended. */
function suffices(design: Design, { signalToErrorDb, settled }: FormatError): boolean {
  return signalToErrorDb >= GOOD_ENOUGH_DB && (settled || design.arithmetic === "f64");
}

function formatThatDoes(module: Module, trial: Trial, failed: Format): Format {
  const does = (format: Format): boolean => {
    const design = firstChannel(module, trial.ideal, format);
    return suffices(design, measureIn(module, trial, design));
  };
  return ALTERNATIVES.find((format) => format !== failed && orRefusal(() => does(format)) === true) ?? "f64";
}
