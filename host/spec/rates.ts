import type { CheckedSpec } from "./schema.js";

/** The rate in Hz that the stage at `index` sees, after the stages before it have changed it. */
export function rateAtStage(spec: CheckedSpec, index: number): number {
  return spec.stages.slice(0, index).reduce((rate, stage) => {
    if (stage.type === "decimate") return rate / stage.factor;
    return stage.type === "interpolate" ? rate * stage.factor : rate;
  }, spec.sampleRate ?? 0);
}
