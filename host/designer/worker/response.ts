import { analyze } from "../../analysis/measure/summary.js";
import { designFilter } from "../../core/design/design-filter.js";
import type { Module } from "../../core/module.js";
import type { Spec } from "../../core/spec/schema.js";
import { type Figure, figuresOf } from "../../view/charts/figures.js";
import { summaryRows } from "../../view/wording.js";

/** The report's plots and figures, but for the formats' errors, which take longer. */
export interface Response {
  figures: Figure[];
  summary: [label: string, text: string][];
  warnings: string[];
}

export function responseOf(module: Module, spec: Spec): Response {
  const design = designFilter(module, spec);
  const analysis = analyze(module, design, []);
  return {
    figures: figuresOf(module, design, analysis),
    summary: summaryRows(analysis.summary),
    warnings: design.warnings,
  };
}
