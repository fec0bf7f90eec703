// Decides whether a format's own arithmetic is accurate enough for a filter, from bounds that hold for any input
// (in f32, from an estimate a little under the worst case).
import { Arithmetic, BlockFlag, Format } from "../abi/constants";
import { StepKind } from "../abi/kernels";
import { Chain } from "../chain/chain";
import { Element } from "../chain/element";
import { kindOf, Trait } from "../runtime/kernel-table";
import { exponentOf, powerOfTwo } from "../support/numbers";
import { boundNonlinear } from "./nonlinear";
import { Norms, simulate } from "./norms";
import { ceilingExponent, isFixedPoint, magnitudeBits, Plan } from "./plan";
import { tapGain } from "./taps";
import * as limits from "./thresholds";

function amplify(plan: Plan, gain: f64): void {
  plan.level *= gain;
  plan.roundingError *= gain;
  plan.coefficientError *= gain;
  plan.floatError *= gain;
}

/** One rounded result of up to `size`, which reaches the output with `gain`. */
function addErrors(plan: Plan, size: f64, gain: f64, coefficients: f64, floatRoundings: f64): void {
  if (!(size > limits.LEAST_LEVEL && size < limits.MOST_LEVEL)) plan.needsDoubles = true;
  const ceiling = gain * powerOfTwo(ceilingExponent(size));
  plan.roundingError += ceiling;
  plan.coefficientError += ceiling * coefficients;
  plan.floatError += gain * floatRoundings;
}

function boundCascade(plan: Plan, element: Element, list: Norms): bool {
  if (!simulate(element.sections, list, element.count, false)) return false;
  let input = plan.level;
  for (let index = 0; index < element.count; index++) list.at(index).level = input * list.at(index).sumOfY;
  amplify(plan, list.at(element.count - 1).sumOfY);
  if (!simulate(element.sections, list, element.count, true)) return false;
  for (let index = 0; index < element.count; index++) {
    const section = element.sections.at(index);
    const norms = list.at(index);
    const products = input * (abs(section.b0) + abs(section.b1) + abs(section.b2));
    if (products > limits.MOST_CANCELLATION * norms.level) plan.needsDoubles = true;
    // In f32, rounded coefficients err in step with any signal, but rounded sums only with a steady one.
    const steady = abs(norms.steadyW) / norms.sumOfW;
    const roundings = norms.level + products / 2 + steady * (2 * norms.level + products / 2);
    addErrors(plan, norms.level, norms.sumOfW, 3, roundings);
    input = norms.level;
  }
  return true;
}

/** For all but sections. */
function boundOther(plan: Plan, element: Element): bool {
  const kind = element.kind;
  const count = <f64>element.count;
  if (kindOf(kind).traits & Trait.nonlinear) return boundNonlinear(plan, element);
  if (kind == StepKind.Fir || kind == StepKind.Upsample) {
    amplify(plan, tapGain(element));
    addErrors(plan, plan.level, 1, count / 2 + 1, plan.level * (count / 4 + 6));
  } else if (kind == StepKind.Average) {
    addErrors(plan, plan.level, 1, 0, plan.level * 2 * count);
    if (element.count > limits.MOST_I64_AVERAGE) plan.needsDoubles = true;
  } else return kind == StepKind.Downsample;
  return true;
}

/** Returns false if the output has no known bound. */
function boundElements(plan: Plan, chain: Chain, list: Norms): bool {
  for (let element = chain.first; element != chain.end; element = element.next) {
    if (element.kind == StepKind.Cascade) {
      if (!boundCascade(plan, element, list)) return false;
      list = list.at(element.count);
    } else if (!boundOther(plan, element)) return false;
  }
  return true;
}

/** For `auto` and `wide`. If it chooses i64, it sets `plan.fractionBits`, and each section's `level` in the list. */
export function chooseArithmetic(plan: Plan, chain: Chain, list: Norms): Arithmetic {
  const block = plan.block;
  const fixedPoint = isFixedPoint(block.format);
  if (block.format == Format.f64 || chain.complex) return Arithmetic.f64;
  if (chain.sections > limits.MOST_BOUNDED_SECTIONS || !boundElements(plan, chain, list)) return Arithmetic.f64;
  const level = plan.level;
  const bits = fixedPoint ? magnitudeBits(block.format) : 126;
  const peak = level * abs(block.gain);
  plan.silent = peak > 0 && peak < powerOfTwo(-bits - 1);
  if (plan.needsDoubles || block.flags & BlockFlag.widePrecision) return Arithmetic.f64;
  if (!fixedPoint) {
    const scale = max(min(level, 1), level / limits.LARGE_OUTPUT);
    return plan.floatError * powerOfTwo(-24) <= limits.AUTO_ERROR * scale ? Arithmetic.f32 : Arithmetic.f64;
  }

  const isShort = block.format == Format.q15;
  const gain = max(abs(block.gain), 1);
  const allowed = powerOfTwo(isShort ? limits.Q15_ROUNDING_EXPONENT : limits.Q31_ROUNDING_EXPONENT);
  const mostBits = isShort ? limits.MOST_Q15_FRACTION_BITS : limits.MOST_Q31_FRACTION_BITS;
  const fractionBits = min(62 - exponentOf((max(plan.roundingError, level) * gain) / allowed), mostBits);
  plan.fractionBits = fractionBits;
  // Rounded coefficients may cost one LSB of q15.
  const error = plan.coefficientError * gain * powerOfTwo(-max(fractionBits, 0));
  const accurate = error <= (isShort ? powerOfTwo(-bits) : limits.AUTO_ERROR);
  return accurate && fractionBits >= limits.LEAST_FRACTION_BITS ? Arithmetic.i64 : Arithmetic.f64;
}
