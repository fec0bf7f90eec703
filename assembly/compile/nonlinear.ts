// What each nonlinear kernel does to the bounds, and how its values are stored.
import { Arithmetic, BlockFlag } from "../abi/constants";
import { StepFlag, StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Element } from "../chain/element";
import { fromDouble, powerOfTwo } from "../support/numbers";
import { boundLevels, lowerLevels } from "./levels";
import { scaleFor, setOutput } from "./native/scale";
import { isFixedPoint, magnitudeBits, Plan } from "./plan";

/** For `auto`. Returns false if the output has no known bound, which leaves the filter in f64. */
export function boundNonlinear(plan: Plan, element: Element): bool {
  switch (element.kind) {
    case StepKind.Median:
      // The mean of the middle two would need a rounding.
      if (isFixedPoint(plan.block.format) && !(element.count & 1)) plan.needsDoubles = true;
      return true;
    case StepKind.Hysteresis:
      // The least error could turn its decision.
      if (plan.roundingError) plan.needsDoubles = true;
      return true;
  }
  return boundLevels(plan, element);
}

/** With native precision it is rounded down, so that the same numbers exceed it. */
function setThreshold(plan: Plan, address: usize, threshold: f64): void {
  const block = plan.block;
  if (block.arithmetic == Arithmetic.i32)
    store<i64>(address, <i64>min(threshold * powerOfTwo(plan.scaleBits), u32.MAX_VALUE));
  else if (block.flags & BlockFlag.nativePrecision)
    store<u32>(address, reinterpret<u32>(<f32>threshold) - <u32>(<f64>(<f32>threshold) > threshold));
  // In the other arithmetics, fixed-point samples count in LSBs.
  else
    store<f64>(address, isFixedPoint(block.format) ? threshold * powerOfTwo(magnitudeBits(block.format)) : threshold);
}

export function lowerNonlinear(plan: Plan, element: Element): Status {
  const step = plan.addStep(element.kind, element, element.count);
  switch (element.kind) {
    case StepKind.Median:
      if (plan.block.arithmetic == Arithmetic.i32 && !(element.count & 1)) {
        // The sum of the middle two is their exact mean at a finer scale, if there is room for it.
        step.shift = <u32>(plan.scaleBits >= scaleFor(plan.level));
        setOutput(plan, step, plan.level, plan.scaleBits + 1 - step.shift);
      }
      return Status.ok;
    case StepKind.Hysteresis: {
      if (plan.block.flags & BlockFlag.nativePrecision) step.flags |= StepFlag.nativeValues;
      for (let channel = 0; channel < element.count; channel++) {
        setThreshold(plan, step.values + 16 * channel, element.values[2 * channel]);
        store<i64>(step.values + 16 * channel, fromDouble<i64>(element.values[2 * channel + 1]), 8);
      }
      return Status.ok;
    }
  }
  return lowerLevels(plan, step, element);
}
