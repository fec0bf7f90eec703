// A finished block, read for the writers of the C.
import { Block, BlockFlag } from "../../../assembly/abi/constants.js";
import { StepFlag, type StepKind } from "../../../assembly/abi/kernels.js";
import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { readHeader, readRecords } from "../../core/kernels/records.js";
import { Chain } from "./chain.js";
import { KERNEL_WRITERS } from "./kernels/index.js";
import { type CType, NUMBERS, type Numbers, SAMPLE_TYPES } from "./numbers.js";
import type { Part } from "./part.js";
import { type Tuning, tuningOf } from "./tuning.js";

export interface Plan {
  design: Design;
  numbers: Numbers;
  sample: CType;
  chain: Chain;
  guardBits: number;
  isNative: boolean;
  steadyStart: boolean;
  /** Whether a start, of the filter or of a step, waits for a channel's first finite sample. */
  waits: boolean;
  /** For how many frames a steady start runs the chain. */
  settling: number;
  /** The parts of a frame that are filtered apart, each with a `channel` struct. */
  channels: number;
  /** Samples in a frame. */
  inputWidth: number;
  outputWidth: number;
  changesRate: boolean;
  /** Each channel turns one real sample into one. */
  isSimple: boolean;
  hasStep: boolean;
  /** Whether a part has work to do every 256 frames. */
  flushes: boolean;
  /** If a stage is tunable. */
  tuning?: Tuning;
}

/** As `settle` in assembly/runtime/start.ts. */
function settlingOf(steps: { parts: Part[] }[], decimation: number): number {
  const ripples = steps.slice(0, -1).some(({ parts }) => parts.some((part) => part.phases));
  const settles = steps.every(({ parts }) => parts.every((part) => !part.fromZero));
  return ripples && settles ? decimation * Math.min(64, Math.floor(4096 / decimation)) : 0;
}

export function planOf(design: Design): Plan {
  const { spec, block, complexOutput } = design;
  const { arithmetic, flags, guardBits } = readHeader(block);
  const numbers = NUMBERS[arithmetic];
  const steadyStart = (flags & BlockFlag.steadyStart) !== 0;
  const steps = readRecords(block.subarray(Block.headerBytes)).map((record, index, records) => {
    const startsItself = !steadyStart && (record.flags & StepFlag.startsItself) !== 0;
    const context = {
      numbers,
      format: spec.format,
      starts: steadyStart || startsItself,
      previous: records[index - 1],
    };
    return { record, parts: KERNEL_WRITERS[record.kind as StepKind](record, context), startsItself };
  });
  const parts = steps.flatMap((step) => step.parts);
  const waits = spec.format.startsWith("f") && (steadyStart || steps.some((step) => step.startsItself));
  const chain = new Chain(steps, numbers, complexOutput, waits);
  const channels = (spec.channels * chain.outputWidth) / chain.inputWidth;
  const changesRate = parts.some((part) => part.keep || part.phases);
  const isSimple = chain.inputWidth === 1 && !changesRate;
  return {
    design,
    numbers,
    sample: SAMPLE_TYPES[spec.format],
    chain,
    guardBits,
    isNative: (flags & BlockFlag.nativePrecision) !== 0,
    steadyStart,
    waits,
    settling: settlingOf(steps, design.decimation),
    channels,
    inputWidth: frameWidths(design).input,
    outputWidth: channels * chain.outputWidth,
    changesRate,
    isSimple,
    hasStep: isSimple && channels === 1,
    flushes: parts.some((part) => part.flush),
    tuning: tuningOf(chain.links, numbers),
  };
}
