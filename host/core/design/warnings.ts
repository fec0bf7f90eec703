import type { Module } from "../module.js";
import { polesOfPairs } from "../roots.js";
import { isFixedPoint } from "../scaling.js";
import { encodeSpec } from "../spec/encode.js";
import { rateAtStage } from "../spec/rates.js";
import { checkSpec, type CheckedSpec } from "../spec/schema.js";
import { pair } from "../stages/field.js";
import { type CheckedStage, descriptorOf } from "../stages/index.js";
import { decodeSteps } from "./decode.js";
import type { Step } from "./design.js";

/** What is doubtful about the stages of a spec that the module has accepted. */
export function stageWarnings(module: Module, spec: CheckedSpec): string[] {
  return spec.stages.flatMap((stage, index) => {
    const rate = rateAtStage(spec, index);
    const warnings = descriptorOf(stage).warnings?.(stage, {
      rate,
      designAlone: () => designAlone(module, stage, rate || undefined),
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

/** In f64, and apart from the stages that it would merge with. */
function designAlone(module: Module, stage: CheckedStage, sampleRate?: number): Step {
  return module.borrow(({ copy, reserve }) => {
    const spec = copy(encodeSpec(checkSpec({ sampleRate, stages: [stage] })));
    const size = module.exports.pz_size(spec);
    const buffer = reserve(size);
    const length = module.exports.pz_design(buffer, size, spec);
    return decodeSteps(new Uint8Array(module.buffer, buffer, length))[0];
  });
}
