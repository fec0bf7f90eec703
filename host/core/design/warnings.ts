import type { Module } from "../module.js";
import { polesOfPairs } from "../roots.js";
import { isFixedPoint } from "../scaling.js";
import { rateAtStage } from "../spec/rates.js";
import type { CheckedSpec } from "../spec/schema.js";
import { pair } from "../stages/field.js";
import { descriptorOf } from "../stages/index.js";
import { designAlone } from "./alone.js";

/** What is doubtful about the stages of a spec that the module has accepted. */
export function stageWarnings(module: Module, spec: CheckedSpec): string[] {
  return spec.stages.flatMap((stage, index) => {
    const rate = rateAtStage(spec, index);
    const warnings = descriptorOf(stage).warnings?.(stage, {
      rate,
      designAlone: () => designAlone(module, stage, rate)!,
      fullScale: isFixedPoint(spec.format) ? spec.fullScale : undefined,
      poles: (denominator) =>
        polesOfPairs(
          module,
          denominator.flatMap((value) => pair(value)),
        ),
    });
    return (warnings ?? []).map((text) => `stages[${index}], ${stage.type}: ${text}`);
  });
}
