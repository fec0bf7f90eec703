import type { StepKind } from "../../../assembly/abi/kernels.js";
import type { KernelDescriptor } from "./descriptor.js";
import { LEVEL_KERNELS, type LevelStep } from "./levels.js";
import { LINEAR_KERNELS, type LinearStep } from "./linear.js";
import { NATIVE_KERNELS } from "./native.js";
import { NONLINEAR_KERNELS, type NonlinearStep } from "./nonlinear.js";
import { TUNABLE_KERNELS } from "./tunable.js";

export type { LinearStep, NonlinearStep };

/** One kernel of a finished filter, with its coefficients as the format really holds them. */
export type Step = LinearStep | NonlinearStep | LevelStep;

/** The host's one table of kernel kinds. A kind without an entry fails the build. */
export const KERNELS: Record<StepKind, KernelDescriptor<Step>> = {
  ...LINEAR_KERNELS,
  ...NATIVE_KERNELS,
  ...TUNABLE_KERNELS,
  ...NONLINEAR_KERNELS,
  ...LEVEL_KERNELS,
};

/** Kinds that share a name, such as two structures of sections, agree in all that the analysis asks. */
export function kernelOf(step: Step): KernelDescriptor<Step> {
  return Object.values(KERNELS).find(({ name }) => name === step.kind)!;
}

export function isLinearStep(step: Step): step is LinearStep {
  return kernelOf(step).linear;
}

/** The product of the factors of all steps of one kind. */
export function totalFactor(steps: Step[], kind: "scale" | "upsample" | "downsample"): number {
  return steps.reduce((product, step) => (step.kind === kind ? product * step.factor : product), 1);
}
