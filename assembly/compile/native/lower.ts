// Writes the chain's elements as steps in f32 or in 32-bit words. What cannot be done so is refused, never widened.
import { Arithmetic } from "../../abi/constants";
import { StepFlag, StepKind } from "../../abi/kernels";
import { Status } from "../../abi/status";
import { Chain } from "../../chain/chain";
import { Element } from "../../chain/element";
import { kindOf, Trait } from "../../runtime/kernel-table";
import { exponentOf, powerOfTwo } from "../../support/numbers";
import { lowerNonlinear } from "../nonlinear";
import { ceilingExponent, isFixedPoint, magnitudeBits, Plan } from "../plan";
import { isMirrored, setTaps, tapGain } from "../taps";
import { FOLD_TOLERANCE, INTEGRATOR_RANGE, LEAST_NATIVE_FOLDED_TAPS } from "../thresholds";
import { lowerTunable } from "../tunable";
import { setValue } from "../values";
import { Realization } from "./realization";
import { checkedShift, scaleFor, setOutput } from "./scale";
import { lowerSections } from "./sections";

function foldingOf(element: Element, gain: f64): u32 {
  if (element.kind != StepKind.Fir || element.count < LEAST_NATIVE_FOLDED_TAPS) return 0;
  if (isMirrored(element, 1, FOLD_TOLERANCE * gain)) return StepFlag.symmetric;
  return isMirrored(element, -1, FOLD_TOLERANCE * gain) ? StepFlag.symmetric | StepFlag.antisymmetric : 0;
}

function lowerTaps(plan: Plan, element: Element, words: bool): void {
  const gain = tapGain(element);
  const step = plan.addStep(element.kind, element, element.count, foldingOf(element, gain));
  let largest: f64 = 0;
  for (let index = 0; index < element.count; index++) largest = max(largest, abs(element.values[index]));
  const level = plan.level * gain;
  // As many bits as a tap has room for in 32, with one to spare for rounding up, and the sum in 64.
  const tapBits = min(min(29 - exponentOf(largest), 63 - ceilingExponent(level) - plan.scaleBits), 60);
  setTaps(plan, step, element, tapBits);
  if (!words) return;
  const outputBits = min(scaleFor(level), plan.scaleBits + tapBits);
  step.shift = checkedShift(plan, plan.scaleBits + tapBits - outputBits);
  setOutput(plan, step, level, outputBits);
}


@inline function lowerMean(plan: Plan, element: Element, words: bool): void {
  const step = plan.addStep(StepKind.WindowMean, element, element.count);
  if (!words) return;
  const count = <f64>element.count;
  const sumShift = max(ceilingExponent(plan.level * count) + plan.scaleBits - 31, 0);
  const reciprocalBits = 30 + exponentOf(count);
  setValue(plan, step, 0, sumShift, 0);
  setValue(plan, step, 1, 1 / count, reciprocalBits);
  const productBits = plan.scaleBits - sumShift + reciprocalBits;
  const outputBits = min(scaleFor(plan.level), productBits);
  step.shift = checkedShift(plan, productBits - outputBits);
  setOutput(plan, step, plan.level, outputBits);
}


@inline function lowerIntegrator(plan: Plan, element: Element, words: bool): void {
  const step = plan.addStep(StepKind.Integrator, element, 1);
  const factorBits = 29 - exponentOf(element.values[0]);
  setValue(plan, step, 0, element.values[0], factorBits);
  if (!words) return;
  const gain = abs(plan.block.gain);
  const outputBits = min(scaleFor(INTEGRATOR_RANGE / (gain ? gain : 1)), plan.scaleBits + factorBits);
  const fractionBits = plan.scaleBits + factorBits - outputBits;
  step.shift = min(fractionBits, 32);
  setValue(plan, step, 1, checkedShift(plan, fractionBits - step.shift), 0);
  setOutput(plan, step, powerOfTwo(30 - outputBits), outputBits);
}


@inline function lowerElement(plan: Plan, element: Element, list: Realization, words: bool): Status {
  const kind = element.kind;
  if (kind == StepKind.Cascade) return lowerSections(plan, element, list);
  if (kind == StepKind.Tunable) return lowerTunable(plan, element, list);
  if (!((kindOf(kind).traits >> (<u16>plan.block.arithmetic)) & 1)) return Status.notNative;
  if (kindOf(kind).traits & Trait.nonlinear) return lowerNonlinear(plan, element);
  if (kind == StepKind.Fir || kind == StepKind.Upsample) lowerTaps(plan, element, words);
  else if (kind == StepKind.WindowMean) lowerMean(plan, element, words);
  else if (kind == StepKind.Integrator) lowerIntegrator(plan, element, words);
  else if (kind == StepKind.Downsample) plan.addStep(kind, element, element.count);
  else return Status.unknownType;
  return Status.ok;
}

/** `list` has room for the chain's sections. */
export function lowerNatively(plan: Plan, chain: Chain, list: Realization): Status {
  const block = plan.block;
  const words = isFixedPoint(block.format);
  const sampleBits = words ? magnitudeBits(block.format) : 0;
  block.arithmetic = words ? Arithmetic.i32 : Arithmetic.f32;
  plan.scaleBits = sampleBits;
  for (let element = chain.first; element != chain.end; element = element.next) {
    const status = lowerElement(plan, element, list, words);
    if (status) return status;
    if (plan.overflows) return Status.beyondWords;
  }
  const gain = abs(block.gain);
  if (!words) return gain && !(gain >= f32.MIN_NORMAL_VALUE && gain <= f32.MAX_VALUE) ? Status.badGain : Status.ok;
  block.guardBits = plan.scaleBits - sampleBits;
  const peak = plan.level * gain;
  return peak > 0 && peak < powerOfTwo(-sampleBits - 1) ? Status.silent : Status.ok;
}
