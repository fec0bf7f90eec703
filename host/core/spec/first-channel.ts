import type { Draft } from "../stages/field.js";
import { type CheckedStage, descriptorOf } from "../stages/index.js";
import { channelsAtStage } from "./rates.js";
import type { CheckedSpec } from "./schema.js";

/** A stage that changes nothing. */
export const PASSING_STAGE: CheckedStage = { type: "scale", factor: 1, offset: 0 };

/** The spec of a filter's first output channel. Where stages merge pairs, it has all the channels that make that one. */
export function firstChannelOf(spec: CheckedSpec): CheckedSpec {
  const outputs = channelsAtStage(spec, spec.stages.length);
  const stages = spec.stages.map((stage, index) => {
    const channels = channelsAtStage(spec, index) / outputs;
    const firsts = Object.entries(descriptorOf(stage).fields)
      .filter(([, { facts }]) => facts.perChannel)
      .map(([name]) => [name, ((stage as Draft)[name] as number[] | undefined)?.slice(0, channels)]);
    return { ...stage, ...Object.fromEntries(firsts) } as CheckedStage;
  });
  return { ...spec, stages, channels: spec.channels / outputs };
}

/** The way of the first channel alone. With a silent reference, a stage that merges pairs passes it as it is. */
export function signalPathOf(spec: CheckedSpec): CheckedSpec {
  const stages = spec.stages.map((stage) => (descriptorOf(stage).mergesPairs ? PASSING_STAGE : stage));
  return firstChannelOf({ ...spec, stages });
}
