import { StepFlag } from "../abi/kernels";
import { Element } from "../chain/element";
import { phaseTaps, Step } from "../kernels/step";
import { Plan } from "./plan";
import { setValue } from "./values";

/** The gain of an FIR element's strongest phase. */
export function tapGain(element: Element): f64 {
  let gain: f64 = 0;
  for (let phase = 0; phase < element.factor; phase++) {
    let sum: f64 = 0;
    for (let index = phase; index < element.count; index += element.factor) sum += abs(element.values[index]);
    gain = max(gain, sum);
  }
  return gain;
}

/** Whether the taps, reversed and multiplied by `sign`, differ from themselves by at most `tolerance`. */
@inline export function isMirrored(element: Element, sign: f64, tolerance: f64): bool {
  for (let index = 0; index < element.count; index++)
    if (abs(element.values[index] - sign * element.values[element.count - 1 - index]) > tolerance) return false;
  return true;
}

/** Stores the taps phase by phase, or their first half if the step folds them. */
export function setTaps(plan: Plan, step: Step, element: Element, fractionBits: i32): void {
  const count = element.count;
  const factor = element.factor;
  const folded = step.flags & StepFlag.symmetric;
  const stored = folded ? count - (count >> 1) : count;
  for (let index = 0; index < stored; index++) {
    const tap = folded && 2 * index + 1 == count ? element.values[index] / 2 : element.values[index];
    setValue(plan, step, (index % factor) * phaseTaps(count, factor) + index / factor, tap, fractionBits);
  }
}
