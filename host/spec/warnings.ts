import type { Module } from "../module.js";
import type { CheckedSpec } from "./schema.js";

/** What is doubtful about the stages of a spec that the module has accepted. */
export function stageWarnings(_module: Module, spec: CheckedSpec): string[] {
  return spec.stages.flatMap((stage, index) =>
    stage.type === "equalizer" && stage.shape === "allpass" && stage.gainDb
      ? [`stages[${index}].gainDb has no effect on an allpass`]
      : [],
  );
}
