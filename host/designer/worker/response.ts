import { analyze } from "../../analysis/measure/summary.js";
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import type { Spec } from "../../core/spec/schema.js";
import { type Figure, figuresOf } from "../../view/charts/figures.js";
import { type Row, summaryRows } from "../../view/wording.js";

/** The report's plots and figures, but for the formats' errors, which take longer. */
export interface Response {
  figures: Figure[];
  summary: Row[];
  warnings: string[];
  /** Says so if the filter works in f64, and why it does. */
  slowArithmetic?: string;
}

export function responseOf(module: Module, spec: Spec): Response {
  const design = designFilter(module, spec);
  const analysis = analyze(module, design, []);
  return {
    figures: figuresOf(module, design, analysis),
    summary: summaryRows(analysis.summary),
    warnings: design.warnings,
    slowArithmetic: slowArithmeticOf(design),
  };
}

function slowArithmeticOf({ arithmetic, spec: { format, precision } }: Design): string | undefined {
  if (arithmetic !== "f64") return undefined;
  const verb = format !== "f64" && precision === "auto" ? "falls back to" : "works in";
  const cause = format === "f64" ? "With the format f64" : `In ${format} with precision=${precision}`;
  return (
    `${cause}, this filter ${verb} f64 arithmetic, which small processors do slowly, in software. ` +
    "The table of formats shows what the other choices cost."
  );
}
