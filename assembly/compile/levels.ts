// The bounds and the values of the nonlinear kernels that work on levels. An element holds a level in the signal's own
// unit, or in fixed point as a share of full scale.
import { Arithmetic, BlockFlag } from "../abi/constants";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Element } from "../chain/element";
import { SUM_FRACTION_BITS } from "../kernels/accumulator";
import { timesFactor } from "../kernels/levels";
import { Step } from "../kernels/step";
import { Doubles } from "../support/doubles";
import { exponentOf, powerOfTwo } from "../support/numbers";
import { checkedShift, scaleFor, setOutput } from "./native/scale";
import { isFixedPoint, magnitudeBits, Plan } from "./plan";
import { LEAST_F32_STEP, LEAST_LEVEL, LEAST_POLE_COEFFICIENT, MOST_LEVEL, NEGLIGIBLE_NOISE } from "./thresholds";
import { setValue } from "./values";

/** So many roundings, of results as large as the signal. */
function addRoundings(plan: Plan, count: f64): void {
  if (!(plan.level > LEAST_LEVEL && plan.level < MOST_LEVEL)) plan.needsDoubles = true;
  plan.roundingError += plan.level;
  plan.floatError += count * plan.level;
}

/** For a recursion whose slowest change in one sample is this share of the signal. */
@inline function addRecursion(plan: Plan, slowest: f64, roundings: f64): void {
  if (slowest < LEAST_F32_STEP) plan.needsDoubles = true;
  addRoundings(plan, roundings);
}

/** A float signal may be of any size, so an error keeps its share of the level, and no limit lowers that level. */
@inline function setLevel(plan: Plan, level: f64): void {
  plan.floatError *= level / plan.level;
  plan.level = level;
}

/** As `boundNonlinear`. An adaptive filter has no bound. */
export function boundLevels(plan: Plan, element: Element): bool {
  const values = element.values;
  if (isFixedPoint(plan.block.format)) plan.needsDoubles = true;
  switch (element.kind) {
    case StepKind.Scale:
      setLevel(plan, abs(values[0]) * plan.level + abs(values[1]));
      addRoundings(plan, 3);
      return true;
    case StepKind.Clamp:
      setLevel(plan, max(plan.level, max(values[0], -values[1])));
      // Only its limits are rounded.
      addRoundings(plan, 0);
      return true;
    case StepKind.SlewLimit:
      addRecursion(plan, min(values[0], values[1]) / plan.level, 4);
      return true;
    case StepKind.Hampel:
      // An earlier error could turn its decision.
      if (plan.floatError != 0) plan.needsDoubles = true;
      return true;
    case StepKind.Envelope:
      addRecursion(plan, min(values[0], values[1]), 4);
      return true;
    case StepKind.Rms:
      addRoundings(plan, 4);
      return true;
    case StepKind.OneEuro:
      addRecursion(plan, min(values[0], values[1]), 8);
      // An error also moves the cutoff, by way of the speed.
      plan.floatError *= 1 + 2 * values[0] * values[2] * plan.level;
      return true;
  }
  return false;
}

/** In floats, fixed-point samples count in LSBs. A value keeps the place that it has among words and their shifts. */
@inline function lowerToFloats(plan: Plan, step: Step, element: Element): void {
  const kind = element.kind;
  const fixedPoint = isFixedPoint(plan.block.format);
  const fullScale = fixedPoint ? powerOfTwo(magnitudeBits(plan.block.format)) : 1;
  for (let index = 0; index < element.valueCount; index++) {
    let value = element.values[index];
    if (kind == StepKind.Scale && index == 1) value *= fullScale;
    else if (kind == StepKind.OneEuro && index == 2) value /= fullScale;
    else if (kind == StepKind.SlewLimit)
      value = min(value * fullScale, plan.block.arithmetic == Arithmetic.f32 ? f32.MAX_VALUE : f64.MAX_VALUE);
    else if (kind == StepKind.Clamp) value = abs(value) == f64.MAX_VALUE ? 2 * value : limitOf(plan, value) * fullScale;
    setValue(plan, step, kind == StepKind.Clamp || kind == StepKind.Nlms ? index : 2 * index, value, 0);
  }
  // Its infinities stand for no limit.
  if (kind == StepKind.Clamp) plan.overflows = false;
}

/** A clamp's limit of full scale is the largest sample, so that the output does not count as clipped. */
@inline function limitOf(plan: Plan, limit: f64): f64 {
  return limit == 1 && isFixedPoint(plan.block.format) ? 1 - powerOfTwo(-magnitudeBits(plan.block.format)) : limit;
}

/** Stores a word of about 30 bits, then the shift to the right that leaves its products with `fractionBits` more. */
function setFactor(plan: Plan, step: Step, index: u32, factor: f64, fractionBits: i32): void {
  const shift = min(max(29 - exponentOf(factor) - fractionBits, 0), 62);
  setValue(plan, step, index, factor, fractionBits + shift);
  setValue(plan, step, index + 1, shift, 0);
}

/** Gives the input the finest scale that `level` leaves room for, as `inputAt` reads it. */
@inline function scaleInput(plan: Plan, step: Step, level: f64): void {
  let finer = min(scaleFor(level) - plan.scaleBits, 30);
  // Samples of q31 fill their words, and keep all their bits for as long as the bound does not grow.
  if (level == plan.level) finer = max(finer, 0);
  step.shift = checkedShift(plan, 31 - finer);
  setOutput(plan, step, level, plan.scaleBits + finer);
}


@inline function lowerScale(plan: Plan, step: Step, factor: f64, offset: f64): void {
  const level = abs(factor) * plan.level + abs(offset);
  const factorBits = min(29 - exponentOf(factor), 62 + scaleFor(level) - plan.scaleBits);
  const productBits = plan.scaleBits + factorBits;
  const outputBits = min(scaleFor(level), productBits);
  setValue(plan, step, 0, factor, factorBits);
  setValue(plan, step, 1, productBits - outputBits, 0);
  setValue(plan, step, 2, offset, outputBits);
  // Each of the two roundings may add half a word.
  setOutput(plan, step, level ? level + powerOfTwo(-outputBits) : 0, outputBits);
}

function lowerClamp(plan: Plan, step: Step, low: f64, high: f64): void {
  scaleInput(plan, step, max(plan.level, max(low, -high)));
  const unit = powerOfTwo(plan.scaleBits);
  low = max(min(nearest(limitOf(plan, low) * unit), i32.MAX_VALUE), i32.MIN_VALUE);
  high = max(min(nearest(limitOf(plan, high) * unit), i32.MAX_VALUE), i32.MIN_VALUE);
  store<i64>(step.values, <i64>low);
  store<i64>(step.values, <i64>high, 8);
  // The next step may make use of a narrower range.
  const input = plan.level * unit;
  plan.level = max(abs(min(max(-input, low), high)), abs(min(max(input, low), high))) / unit;
}

/** A change of 2^62 is more than any gap. */
function setSlew(plan: Plan, step: Step, index: u32, limit: f64): void {
  const change = min(limit * powerOfTwo(plan.scaleBits + <i32>SUM_FRACTION_BITS), powerOfTwo(62));
  const shift = max(exponentOf(change) - 29, 0);
  if (change < LEAST_POLE_COEFFICIENT) plan.overflows = true;
  setValue(plan, step, index, change, -shift);
  setValue(plan, step, index + 1, shift, 0);
}

function lowerOneEuro(plan: Plan, step: Step, values: Doubles): void {
  const sumBits = <i32>SUM_FRACTION_BITS;
  setFactor(plan, step, 0, values[0], sumBits);
  setFactor(plan, step, 2, values[1], sumBits);
  // From half the speed, as a word, to u with 30 fraction bits.
  setFactor(plan, step, 4, values[2] * powerOfTwo(31 - plan.scaleBits), 0);
  // Rounded down, so that y never passes x.
  store<i64>(step.values, (1 << SUM_FRACTION_BITS) + timesFactor<Step>(step, 2, -1), 48);
}


@inline function lowerRms(plan: Plan, step: Step, count: i32): void {
  const shift = 32 - clz(count - 1);
  setValue(plan, step, 0, shift, 0);
  setValue(plan, step, 1, 1 / <f64>count, 30 + shift);
  // Rounded squares may lift the root by this much, which `HEADROOM` covers unless the signal is very faint.
  const noise = powerOfTwo((shift >> 1) + 1 - plan.scaleBits);
  if (plan.level > 0 && noise > NEGLIGIBLE_NOISE * plan.level) plan.level += noise;
}

function lowerToWords(plan: Plan, step: Step, element: Element): Status {
  const kind = element.kind;
  const values = element.values;
  if (kind == StepKind.Scale) lowerScale(plan, step, values[0], values[1]);
  else if (kind == StepKind.Clamp) lowerClamp(plan, step, values[0], values[1]);
  else if (kind == StepKind.Hampel) setFactor(plan, step, 0, values[0], 0);
  else {
    scaleInput(plan, step, plan.level);
    if (kind == StepKind.OneEuro) lowerOneEuro(plan, step, values);
    else if (kind == StepKind.Rms) lowerRms(plan, step, element.count);
    else if (kind == StepKind.SlewLimit) for (let at = 0; at < 2; at++) setSlew(plan, step, 2 * at, values[at]);
    else if (kind == StepKind.Envelope)
      for (let at = 0; at < 2; at++) setFactor(plan, step, 2 * at, values[at], <i32>SUM_FRACTION_BITS);
    else return Status.unknownType;
  }
  return Status.ok;
}

export function lowerLevels(plan: Plan, step: Step, element: Element): Status {
  const makesSomethingOfZero = element.kind == StepKind.Scale || element.kind == StepKind.Clamp;
  if (makesSomethingOfZero && plan.block.flags & BlockFlag.complexOutput) step.count = 2;
  if (plan.block.arithmetic == Arithmetic.i32) return lowerToWords(plan, step, element);
  lowerToFloats(plan, step, element);
  return Status.ok;
}
