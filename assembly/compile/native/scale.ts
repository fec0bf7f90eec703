// The scale of 32-bit words: the power of two that stands for full scale.
import { Step } from "../../kernels/step";
import { ceilingExponent, Plan } from "../plan";
import { MOST_SCALE_BITS, STEP_WORD_BITS } from "../thresholds";

/** The finest scale at which a signal of up to `level` full scales stays under 2^wordBits. */
@inline export function scaleFor(level: f64, wordBits: i32 = STEP_WORD_BITS): i32 {
  return min(wordBits - ceilingExponent(level), MOST_SCALE_BITS);
}

/** Records the bound and the scale of a step's output. */
export function setOutput(plan: Plan, step: Step, level: f64, scaleBits: i32): void {
  plan.level = level;
  plan.scaleBits = step.scaleBits = scaleBits;
  if (scaleBits < 1) plan.overflows = true;
}

/** A shift that a 64-bit sum can take. */
export function checkedShift(plan: Plan, shift: i32): i32 {
  if (<u32>shift > 62) plan.overflows = true;
  return shift;
}
