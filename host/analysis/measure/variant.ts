import { BlockFlag } from "../../../assembly/abi/constants.js";
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import { readHeader } from "../../core/kernels/records.js";
import type { Module } from "../../core/module.js";
import type { Format } from "../../core/samples.js";
import { firstChannelOf } from "../../core/spec/first-channel.js";
import { levelsOver } from "../../core/spec/levels.js";
import type { CheckedSpec } from "../../core/spec/schema.js";
import { descriptorOf } from "../../core/stages/index.js";

/**
 * The first channel of a filter, in any format, for a signal whose full scale is 1. One channel is enough to measure:
 * they share their coefficients.
 */
export function firstChannel(module: Module, design: Design, format: Format): Design {
  const { spec } = design;
  if (design.outputChannels === 1 && spec.format === format && spec.fullScale === 1) return design;
  return designFilter(module, { ...inShares(firstChannelOf(spec)), format });
}

/** Whether it keeps to 32-bit words, as a tunable filter does without being asked. */
export function isNative({ block }: Design): boolean {
  return (readHeader(block).flags & BlockFlag.nativePrecision) !== 0;
}

/** For a signal whose full scale is 1. */
export function inShares(spec: CheckedSpec): CheckedSpec {
  const stages = spec.stages.map((stage) => levelsOver(descriptorOf(stage), stage, spec.fullScale));
  return { ...spec, stages, fullScale: 1 };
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
