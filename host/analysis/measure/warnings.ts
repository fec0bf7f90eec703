import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import type { Module } from "../../core/module.js";
import { type Format, FULL_SCALE } from "../../core/samples.js";
import { isFixedPoint } from "../../core/scaling.js";
import { rounded } from "../../core/words.js";
import { describeWorstError } from "./error-words.js";
import { measureIn, trialFor } from "./format-error.js";
import { integratorWarnings } from "./integrator-range.js";
import { type FormatError, LOWEST_LEVEL, type Trial, fittingLevel } from "./trial.js";
import { firstChannel, isNative, orRefusal } from "./variant.js";

/** The signal-to-error ratio under which a user is warned. */
export const GOOD_ENOUGH_DB = 60;

/** The worst error that `precision=native` may have without a warning. */
const NATIVE_LIMIT = { decibels: -90, q15Steps: 2 };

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
  const error = orRefusal(() => measureIn(module, trial, design));
  const advice = (): string => `${remedyFor(module, trial, design)} would do`;
  if ("refused" in error) throw new PolezeroError(`${error.refused}; ${advice()}`, { field: "format" });
  const warnings = suffices(design, error) ? [] : [`${shortfallOf(design, error)}; ${advice()}`];
  return { error, warnings: [...warnings, ...integratorWarnings(module, design)] };
}

function shortfallOf(design: Design, error: FormatError): string {
  const { format } = design.spec;
  // The trial could not lower its signal far enough, so its figures are those of clipping.
  const fitting = fittingLevel(error);
  if (isFixedPoint(format) && fitting < LOWEST_LEVEL)
    return `in ${format} the output clips for inputs above about ${rounded(fitting, 2)} of full scale`;
  if (missesNativeLimit(design, error)) {
    const limit = format === "q15" ? `${NATIVE_LIMIT.q15Steps} LSB` : `${NATIVE_LIMIT.decibels} dB`;
    return `in ${format} with precision=native the filter has ${describeWorstError(error, format)}, over ${limit}`;
  }
  return error.settled
    ? `in ${format} the signal-to-error ratio is only ${error.signalToErrorDb.toFixed(1)} dB, under ${GOOD_ENOUGH_DB} dB`
    : `the filter settles too slowly for its error in ${format} to be measured${error.frames ? ` in ${error.frames} frames` : ""}`;
}

/** With f64 inside, only the output is rounded, and that error does not build up after the signal has ended. */
function suffices(design: Design, error: FormatError): boolean {
  const measured = error.settled || design.arithmetic === "f64";
  return measured && error.signalToErrorDb >= GOOD_ENOUGH_DB && !missesNativeLimit(design, error);
}

function missesNativeLimit(design: Design, error: FormatError): boolean {
  const { format } = design.spec;
  const { worstError } = error;
  if (!isNative(design)) return false;
  if (format === "q15") return worstError > NATIVE_LIMIT.q15Steps / FULL_SCALE.q15;
  // A float's error grows with its value, so an output that is beyond 1 is its own full scale.
  const excessDb = isFixedPoint(format) ? 0 : Math.max(0, -20 * Math.log10(fittingLevel(error)));
  return 20 * Math.log10(worstError) - excessDb > NATIVE_LIMIT.decibels;
}

/** Another format at the same precision, or else a wider arithmetic. */
function remedyFor(module: Module, trial: Trial, failed: Design): string {
  const does = (design: () => Design): boolean =>
    orRefusal(() => {
      const candidate = design();
      return suffices(candidate, measureIn(module, trial, candidate));
    }) === true;
  const { spec } = failed;
  const format = ALTERNATIVES.find((each) => each !== spec.format && does(() => firstChannel(module, failed, each)));
  if (format) return `the format ${format}`;
  const precision = failed.tunable.length ? "wide" : "auto";
  const widens = isNative(failed) && does(() => designFilter(module, { ...spec, precision }));
  return widens ? `precision=${precision}` : "the format f64";
}
