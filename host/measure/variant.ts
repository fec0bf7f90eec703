import { designFilter } from "../design/design-filter.js";
import type { Design } from "../design/design.js";
import { PolezeroError } from "../errors.js";
import type { Module } from "../module.js";
import type { Format } from "../samples.js";

/** The first channel of a filter, in any format. One channel is enough to measure: they share their coefficients. */
export function firstChannel(module: Module, design: Design, format: Format): Design {
  if (design.spec.channels === 1 && design.spec.format === format) return design;
  const first = (setting: number | number[]): number => [setting].flat()[0];
  const stages = design.spec.stages.map((stage) =>
    stage.type === "hysteresis"
      ? { ...stage, threshold: first(stage.threshold), offWindow: first(stage.offWindow) }
      : stage,
  );
  return designFilter(module, { ...design.spec, stages, format, channels: 1 });
}

/** The result of the work, or the reason why it was refused. */
export function orRefusal<T>(work: () => T): T | { refused: string } {
  try {
    return work();
  } catch (error) {
    if (error instanceof PolezeroError) return { refused: error.message };
    throw error;
  }
}
