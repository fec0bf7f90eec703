// Writes the chain's elements as the steps of a finished block, in the arithmetic that `auto.ts` chose.
import { Arithmetic } from "../abi/constants";
import { Shape, StepFlag, StepKind, StepLayout } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { Element } from "../chain/element";
import { Coefficients, isSymmetric } from "../kernels/cascade/section";
import { Step } from "../kernels/step";
import { kindOf, Trait } from "../runtime/kernel-table";
import { Section } from "../support/sections";
import { Realization } from "./native/realization";
import { lowerNonlinear } from "./nonlinear";
import { Norms } from "./norms";
import { ceilingExponent, magnitudeBits, Plan } from "./plan";
import { shapeOf } from "./shape";
import { isMirrored, setTaps, tapGain } from "./taps";
import { LEAST_FOLDED_TAPS, MONIC_RANGE_F32, MONIC_RANGE_F64 } from "./thresholds";
import { lowerTunable } from "./tunable";
import { setValue } from "./values";

/** In i64, gives a result of up to `level` as many guard bits as its sums leave room for. Returns the bits gained. */
function rescale(plan: Plan, level: f64): i32 {
  const block = plan.block;
  if (block.arithmetic != Arithmetic.i64) return 0;
  plan.level = level;
  const before = <i32>block.guardBits;
  block.guardBits = 63 - magnitudeBits(block.format) - plan.fractionBits - ceilingExponent(level);
  return <i32>block.guardBits - before;
}

/** A first-order section would cost its whole step the folded numerators. In f64 that is less than a second pass. */
function sectionsOfStep(plan: Plan, chain: Chain, sections: Section, left: i32): i32 {
  const most = min<i32>(left, StepLayout.sections);
  if (plan.block.arithmetic == Arithmetic.f64 || !chain.spareSteps) return most;
  const firstOrder = shapeOf(sections, 1) == Shape.firstOrder;
  let count = 1;
  while (count < most && (shapeOf(sections.at(count), 1) == Shape.firstOrder) == firstOrder) count++;
  if (count < most) chain.spareSteps--;
  return count;
}

function setSections(plan: Plan, step: Step, sections: Section, list: Norms): void {
  const count = <i32>step.count;
  const arithmetic = plan.block.arithmetic;
  let shape = shapeOf(sections, count);
  let gain: f64 = 1;
  for (let index = 0; index < count; index++) gain *= sections.at(index).b0;
  const floats = arithmetic != Arithmetic.i64;
  const range = arithmetic == Arithmetic.f32 ? MONIC_RANGE_F32 : MONIC_RANGE_F64;
  if (floats && isSymmetric(shape) && !(abs(gain) < range && abs(gain) * range > 1)) shape = Shape.general;
  step.shape = shape;
  const shift = (step.shift = plan.fractionBits);
  const monic = floats && isSymmetric(shape);
  for (let index = 0; index < count; index++) {
    const section = sections.at(index);
    const divisor = monic ? section.b0 : 1;
    const numeratorShift = floats ? 0 : shift + rescale(plan, list.at(index).level);
    // A monic section's own b0 is kept only to show how the design spread the gain.
    setValue(plan, step, 5 * index, monic && !index ? gain : section.b0, numeratorShift);
    setValue(plan, step, 5 * index + 1, section.b1 / divisor, numeratorShift);
    setValue(plan, step, 5 * index + 2, section.b2 / divisor, numeratorShift);
    setValue(plan, step, 5 * index + 3, -section.a1, shift);
    setValue(plan, step, 5 * index + 4, -section.a2, shift);
    // Rounding must not move zeros away from ±1.
    if (!floats && abs(section.b1) == 2 * abs(section.b0))
      step.section<Coefficients<i64>>(index).b1 =
        (section.b1 == 2 * section.b0 ? 2 : -2) * step.section<Coefficients<i64>>(index).b0;
  }
}

function lowerTaps(plan: Plan, element: Element): void {
  const folds = element.kind == StepKind.Fir && element.count >= LEAST_FOLDED_TAPS && isMirrored(element, 1, 0);
  const step = plan.addStep(element.kind, element, element.count, folds ? StepFlag.symmetric : 0);
  step.shift = plan.fractionBits;
  setTaps(plan, step, element, step.shift + rescale(plan, plan.level * tapGain(element)));
}

/** For all but sections. A function of its own, which a board does not compile for an IIR filter. */
function lowerOther(plan: Plan, element: Element): Status {
  const kind = element.kind;
  if (kindOf(kind).traits & Trait.nonlinear) return lowerNonlinear(plan, element);
  // In f64 it needs no scratch.
  if (kind == StepKind.Tunable) return lowerTunable(plan, element, changetype<Realization>(0));
  if (kind == StepKind.Fir || kind == StepKind.Upsample) lowerTaps(plan, element);
  else if (kind == StepKind.Average) plan.addStep(kind, element, element.count).shift = rescale(plan, plan.level);
  else if (kind == StepKind.Direct || kind == StepKind.ComplexDirect || kind == StepKind.Downsample) {
    const step = plan.addStep(kind, element, element.count);
    for (let index = 0; index < element.valueCount; index++) setValue(plan, step, index, element.values[index], 0);
  } else return Status.unknownType;
  return Status.ok;
}

export function lower(plan: Plan, chain: Chain, list: Norms): Status {
  plan.level = 1;
  if (plan.block.arithmetic != Arithmetic.i64) plan.fractionBits = 0;
  for (let element = chain.first; element != chain.end; element = element.next) {
    if (element.kind == StepKind.Cascade) {
      for (let first = 0; first < element.count;) {
        const sections = element.sections.at(first);
        const count = sectionsOfStep(plan, chain, sections, element.count - first);
        setSections(plan, plan.addStep(StepKind.Cascade, element, count), sections, list.at(first));
        first += count;
      }
      list = list.at(element.count);
    } else {
      const status = lowerOther(plan, element);
      if (status) return status;
    }
  }
  return Status.ok;
}
