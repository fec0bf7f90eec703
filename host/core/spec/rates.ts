import { descriptorOf } from "../stages/index.js";
import type { CheckedSpec } from "./schema.js";

/** The rate in Hz that the stage at `index` sees, after the stages before it have changed it. */
export function rateAtStage(spec: CheckedSpec, index: number): number {
  return spec.stages
    .slice(0, index)
    .reduce((rate, stage) => descriptorOf(stage).outputRate?.(stage, rate) ?? rate, spec.sampleRate ?? 0);
}

/** The channels that the stage at `index` sees, after the stages before it have merged pairs. */
export function channelsAtStage(spec: CheckedSpec, index: number): number {
  return spec.channels / 2 ** spec.stages.slice(0, index).filter((stage) => descriptorOf(stage).mergesPairs).length;
}
