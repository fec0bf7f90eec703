import { Arithmetic } from "../abi/constants";
import { Step } from "../kernels/step";
import { fromDouble, powerOfTwo } from "../support/numbers";
import { Plan } from "./plan";

/** Stores a step's value in the block's arithmetic. An integer holds it with `fractionBits`, rounded to the nearest. */
export function setValue(plan: Plan, step: Step, index: u32, value: f64, fractionBits: i32): void {
  const arithmetic = plan.block.arithmetic;
  // Only native precision asks: `auto` has bounds that keep values in range.
  if (arithmetic == Arithmetic.f32) plan.overflows |= !(abs(value) <= f32.MAX_VALUE);
  else plan.overflows |= !(abs(nearest(value * powerOfTwo(fractionBits))) <= i32.MAX_VALUE);
  if (arithmetic == Arithmetic.f32) store<f32>(step.values + 4 * index, <f32>value);
  else if (arithmetic == Arithmetic.f64) store<f64>(step.values + 8 * index, value);
  else store<i64>(step.values + 8 * index, fromDouble<i64>(value * powerOfTwo(fractionBits)));
}
