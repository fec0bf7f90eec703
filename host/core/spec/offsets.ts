import { type CheckedStage, descriptorOf, rectifies } from "../stages/index.js";
import type { CheckedSpec } from "./schema.js";

export function comparesLevels(stage: CheckedStage): boolean {
  return descriptorOf(stage).comparesLevels === true;
}

/**
 * The spec for a response in time, which is the change that an input makes to the output. A `scale` keeps its offset
 * only where that places the signal between the levels of a later stage, such as a `clamp`. Before linear stages an
 * offset changes nothing but the rounding. Before an `rms` or an `envelope` it is there to centre the signal, so the
 * response starts from that centre.
 */
export function withoutOffsets(spec: CheckedSpec): CheckedSpec {
  const stages = spec.stages.map((stage, index) => {
    const later = spec.stages.slice(index + 1);
    const matters = later.some(comparesLevels) && !later.some((each) => rectifies(each) && !comparesLevels(each));
    return stage.type === "scale" && !matters ? { ...stage, offset: 0 } : stage;
  });
  return { ...spec, stages };
}
