import { measureIn, trialFor } from "../../analysis/measure/format-error.js";
import type { FormatError } from "../../analysis/measure/trial.js";
import { orRefusal } from "../../analysis/measure/variant.js";
import { formatWarnings } from "../../analysis/measure/warnings.js";
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import type { Spec } from "../../core/spec/schema.js";
import { type CostAtClock, costsAt } from "../../view/costs.js";
import { SETTINGS } from "../chain/settings.js";

export interface Figures {
  arithmetic: Design["arithmetic"];
  error: FormatError;
  /** For each runtime on each processor, at its usual clock. */
  costs: CostAtClock[];
}

export interface Variant {
  format: string;
  /** Those that give this same filter. */
  precisions: string[];
  chosen: boolean;
  figures: Figures | { refused: string };
}

export interface Comparison {
  variants: Variant[];
  /** About the spec's own format. */
  warnings: string[];
}

/** `native` stands beside `auto`, since the choice is mostly between those two. */
const PRECISIONS: Design["spec"]["precision"][] = ["auto", "native", "wide"];

/** The filter in each format and precision. Precisions that come to the same are one variant. */
export function compareFormats(module: Module, spec: Spec): Comparison {
  const design = designFilter(module, spec);
  const trial = trialFor(module, design);
  const measure = (each: Design): Figures => ({
    arithmetic: each.arithmetic,
    error: measureIn(module, trial, each),
    costs: costsAt(each),
  });
  const variants = Object.keys(SETTINGS.format.choices!).flatMap((format) => {
    const byOutcome = new Map<string, Variant>();
    for (const precision of PRECISIONS) {
      const other = orRefusal(() => designFilter(module, { ...design.spec, format, precision } as Spec));
      const outcome = "refused" in other ? other.refused : JSON.stringify([other.arithmetic, other.steps]);
      const variant = byOutcome.get(outcome) ?? {
        format,
        precisions: [],
        chosen: false,
        figures: "refused" in other ? other : orRefusal(() => measure(other)),
      };
      variant.precisions.push(precision);
      variant.chosen ||= format === design.spec.format && precision === design.spec.precision;
      byOutcome.set(outcome, variant);
    }
    return [...byOutcome.values()];
  });
  const warnings = orRefusal(() => formatWarnings(module, design));
  return { variants, warnings: "refused" in warnings ? [warnings.refused] : warnings };
}
