import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import { dynamicsOf } from "../../analysis/measure/dynamics.js";
import type { Candidate } from "../../analysis/measure/comparison.js";
import { HALF_SCALE } from "../../analysis/measure/trial-signals.js";
import { type FormatError, fittingLevel, Trial } from "../../analysis/measure/trial.js";
import { firstChannel, orRefusal } from "../../analysis/measure/variant.js";
import { GOOD_ENOUGH_DB } from "../../analysis/measure/warnings.js";
import type { Module } from "../../core/module.js";
import { describeSettings, describeStages } from "../../core/spec/spec-line.js";
import { describeError } from "../../analysis/measure/error-words.js";
import { rounded } from "../../core/words.js";
import { CMSIS } from "./cmsis.js";
import { ESP_DSP } from "./esp-dsp.js";
import { headerText, namesFor } from "./header.js";
import { inSeries } from "./models.js";
import { arrangementsOf, type Part } from "./parts.js";
import type { ExportFormat, Table, Target } from "./target.js";

const TARGETS = { cmsis: CMSIS, "esp-dsp": ESP_DSP };

/** Under this signal-to-error ratio the header would be another filter. */
const USELESS_DB = 20;
/** The models of the libraries run in JavaScript, one sample at a time, which is much slower than the module. */
const MODEL_SLOWNESS = 6;

export interface Exported {
  text: string;
  format: ExportFormat;
  /** In the library's arithmetic, not polezero's. */
  error: FormatError;
  warnings: string[];
}

/** A C header of the filter's coefficients for another library. A filter in f64 is written in f32. */
export function exportHeader(
  module: Module,
  design: Design,
  targetName: keyof typeof TARGETS,
  name = "filter",
): Exported {
  const target = TARGETS[targetName];
  const { library } = target;
  const format = design.spec.format === "f64" ? "f32" : design.spec.format;
  if (!target.formats.includes(format))
    throw new PolezeroError(`a header for ${library} can be in ${target.formats.join(", ")}, not ${format}`, {
      field: "format",
    });
  // A header holds one frequency, so there is no range to measure across.
  const trial = new Trial(module, { ...firstChannel(module, design, "f64"), tunable: [] }, MODEL_SLOWNESS);
  if (trial.dynamics.stability === "unstable")
    throw new PolezeroError("the filter is unstable, so no header is made of it");
  const arrangements = arrangementsOf(module, trial.ideal, library);
  const names = namesFor(name, arrangements[0].length);
  const tableOf = (part: Part, index: number): Table =>
    part.kind === "fir"
      ? target.fir(part.taps, format, names[index])
      : target.cascade(part.sections, format, names[index]);
  const attempts = arrangements.map((parts) =>
    orRefusal(() => judge(module, trial, target, format, parts.map(tableOf))),
  );
  const merit = (attempt: (typeof attempts)[number]): number =>
    "refused" in attempt ? -Infinity : attempt.error.signalToErrorDb;
  const best = attempts.reduce((one, other) => (merit(other) > merit(one) ? other : one));
  if ("refused" in best) throw new PolezeroError(best.refused);
  const { tables, error, warnings } = best;
  const { start, stages, channels } = design.spec;
  if (start === "steady" || stages.some(({ type }) => type === "filtergen"))
    warnings.push(`${library} starts from zeros, never from the first sample, so the first outputs may differ`);
  if (design.tunable.length) warnings.push(`${library} cannot tune a filter, so the header holds the spec's frequency`);
  const remarks = [
    `For ${library}, made by polezero: ${describeStages(design.spec)}`,
    `${describeSettings({ ...design.spec, format })}. In the library's arithmetic: ${describeError(error)}.`,
    ...target.remarks(format),
    ...(channels > 1 ? ["The library takes one channel: give each its own state and buffers."] : []),
    ...warnings.map((warning) => `Warning: ${warning}.`),
  ];
  return { text: headerText(name, format, remarks, tables, names), format, error, warnings };
}

/** Runs a model of the library beside the f64 filter. */
function judge(
  module: Module,
  trial: Trial,
  target: Target,
  format: ExportFormat,
  tables: Table[],
): { tables: Table[]; error: FormatError; warnings: string[] } {
  const where = `in ${target.library} in ${format}`;
  const advice = `${format === "q15" ? "try --format q31, or " : ""}use polezero bake, whose arithmetic widens as needed`;
  const refuse = (problem: string): PolezeroError =>
    new PolezeroError(`${where} this filter would ${problem}; ${advice}`);
  if (!tables.every(({ rows }) => rows.flat().every(Number.isFinite))) throw refuse("have a coefficient out of range");
  const held = dynamicsOf(module, { ...trial.ideal, steps: tables.map((table) => table.held) });
  if (held.stability !== "stable" && held.stability !== trial.dynamics.stability)
    throw refuse(`be unstable: rounding moves a pole to radius ${Number(held.largestPoleRadius.toPrecision(9))}`);

  const start = (): Candidate => {
    const model = inSeries(tables.map((table) => table.model()));
    return { process: (input) => input.map(model) };
  };
  const level = target.safeLevel?.(format) ?? HALF_SCALE;
  const { silent, ...measured } = trial.run(format, start, level);
  // In fixed point the libraries can overflow inside at full scale, so their error is stated at their safe level.
  const worstError = Math.max(measured.worstError, format === "f32" ? trial.worstAtFullScale(format, start) : 0);
  const error: FormatError = {
    ...measured,
    worstError,
    growth: trial.dynamics.stability === "marginal" ? "time" : null,
  };
  const ratio = `a signal-to-error ratio of only ${error.signalToErrorDb.toFixed(1)} dB`;
  if (silent) throw refuse("be silent");
  if (!(error.signalToErrorDb >= USELESS_DB)) throw refuse(`have ${ratio}`);
  const warnings = [];
  if (error.signalToErrorDb < GOOD_ENOUGH_DB) warnings.push(`${where} this filter has ${ratio}; ${advice}`);
  if (!error.settled) warnings.push(`this filter settles too slowly for its error ${where} to be measured; ${advice}`);
  const fitting = fittingLevel(error);
  if (format !== "f32" && fitting < level)
    warnings.push(
      `${where} the output ${format === "q31" ? "wraps around" : "clips"} for inputs above about ` +
        `${rounded(fitting, 2)} of full scale; lower the gain or the input, or use f32`,
    );
  return { tables, error, warnings };
}
