import { StepFlag, StepKind } from "../../../assembly/abi/kernels.js";
import { type KernelDescriptor, listOf, type OfKind } from "./descriptor.js";

export type NonlinearStep =
  { kind: "median"; length: number } | { kind: "hysteresis"; threshold: number[]; offWindow: number[]; gate: boolean };

export const NONLINEAR_KERNELS = {
  [StepKind.Median]: {
    name: "median",
    linear: false,
    span: (step: OfKind<NonlinearStep, "median">) => step.length,
    work: (step: OfKind<NonlinearStep, "median">) => 0.2 * step.length,
    decode: ({ count }) => ({ kind: "median", length: count }),
  },
  [StepKind.Hysteresis]: {
    name: "hysteresis",
    linear: false,
    span: (step: OfKind<NonlinearStep, "hysteresis">) => step.offWindow[0],
    decode: ({ count, flags, values }, { fullScale, values: numbers }) => ({
      kind: "hysteresis",
      threshold: listOf(count, (index) => {
        const native = numbers[(16 * index * numbers.length) / values.byteLength];
        return (flags & StepFlag.nativeValues ? native : values.getFloat64(16 * index, true)) / fullScale;
      }),
      offWindow: listOf(count, (index) => values.getUint32(16 * index + 8, true)),
      gate: (flags & StepFlag.gate) !== 0,
    }),
  },
} satisfies Partial<Record<StepKind, KernelDescriptor<NonlinearStep>>>;
