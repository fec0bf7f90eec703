// Writes the chain's pieces as the steps of a finished block, in the arithmetic chosen for it.
import { Arithmetic, Format, Shape, StepFlag, StepKind, StepLayout } from "../abi/constants";
import { Header } from "../abi/header";
import { phaseTaps, Step } from "../filters/step";
import { layout } from "../runtime/layout";
import { clearWords } from "../support/memory";
import { fromDouble, powerOfTwo } from "../support/numbers";
import { Section } from "../support/sections";
import { accuracy, ceilingExponent, magnitudeBits, tapGain } from "./accuracy";
import { chain } from "./chain";
import { Probe } from "./norms";
import { Piece } from "./piece";
import { shapeOf } from "./shape";

let block = changetype<Header>(0);
/** A bound on the signal after the steps so far, in full scales; for i64 only. */
let level: f64 = 0;

function addStep(piece: Piece, count: i32, flags: u32): Step {
  const step = changetype<Step>(changetype<usize>(block) + block.bytes);
  const bytes = layout.add(piece.kind, count, piece.factor, flags);
  clearWords(changetype<usize>(step), bytes);
  step.kind = piece.kind;
  step.bytes = bytes;
  step.flags = flags;
  step.count = count;
  step.factor = piece.factor;
  if (block.arithmetic == Arithmetic.i64) step.shift = accuracy.fractionBits;
  block.bytes += bytes;
  block.records++;
  return step;
}

/** i64 holds the value with the step's fraction bits and `moreBits` beside. */
function setValue(step: Step, index: u32, value: f64, moreBits: i32): void {
  if (block.arithmetic == Arithmetic.f32) store<f32>(step.values + 4 * index, <f32>value);
  else if (block.arithmetic == Arithmetic.f64) store<f64>(step.values + 8 * index, value);
  else store<i64>(step.values + 8 * index, fromDouble<i64>(value * powerOfTwo(step.shift + moreBits)));
}

/** In i64, gives a result of up to `next` as many guard bits as its sums leave room for. Returns the bits gained. */
function rescale(next: f64): i32 {
  if (block.arithmetic != Arithmetic.i64) return 0;
  level = next;
  const before = <i32>block.guardBits;
  block.guardBits = 63 - magnitudeBits(block.format) - accuracy.fractionBits - ceilingExponent(next);
  return <i32>block.guardBits - before;
}

/** A first-order section would cost its whole step the folded numerators. In f64 that is less than a second pass. */
function sectionsOfStep(sections: Section, left: i32): i32 {
  const most = min<i32>(left, StepLayout.sections);
  if (block.arithmetic == Arithmetic.f64 || !chain.spareSteps) return most;
  const firstOrder = shapeOf(sections, 1) == Shape.firstOrder;
  let count = 1;
  while (count < most && (shapeOf(sections.at(count), 1) == Shape.firstOrder) == firstOrder) count++;
  if (count < most) chain.spareSteps--;
  return count;
}

function lowerSections(step: Step, sections: Section, probes: Probe): void {
  const count = <i32>step.count;
  let shape = shapeOf(sections, count);
  let gain: f64 = 1;
  for (let index = 0; index < count; index++) gain *= sections.at(index).b0;
  const floats = block.arithmetic != Arithmetic.i64;
  const range: f64 = block.arithmetic == Arithmetic.f32 ? 1e15 : 1e100;
  if (floats && shape <= Shape.symmetric && !(abs(gain) < range && abs(gain) * range > 1)) shape = Shape.general;
  step.shape = shape;
  for (let index = 0; index < count; index++) {
    const section = sections.at(index);
    const monic = floats && shape <= Shape.symmetric;
    const divisor = monic ? section.b0 : 1;
    const gained = floats ? 0 : rescale(probes.at(index).level);
    // A monic section's own b0 is kept only to show how the design spread the gain.
    setValue(step, 5 * index, monic && !index ? gain : section.b0, gained);
    setValue(step, 5 * index + 1, section.b1 / divisor, gained);
    setValue(step, 5 * index + 2, section.b2 / divisor, gained);
    setValue(step, 5 * index + 3, -section.a1, 0);
    setValue(step, 5 * index + 4, -section.a2, 0);
    // Rounding must not move zeros away from ±1.
    if (!floats && abs(section.b1) == 2 * abs(section.b0))
      step.section<i64>(index).b1 = (section.b1 == 2 * section.b0 ? 2 : -2) * step.section<i64>(index).b0;
  }
}

function lowerTaps(piece: Piece): void {
  const count = piece.count;
  let symmetric = piece.kind == StepKind.Fir && count >= 8;
  for (let index = 0; index < count; index++)
    if (piece.values[index] != piece.values[count - 1 - index]) symmetric = false;
  const step = addStep(piece, count, piece.flags | (symmetric ? StepFlag.symmetric : 0));
  const gained = rescale(level * tapGain(piece));
  const factor = piece.factor;
  const stored = symmetric ? count - (count >> 1) : count;
  for (let index = 0; index < stored; index++) {
    const tap = symmetric && 2 * index + 1 == count ? piece.values[index] / 2 : piece.values[index];
    setValue(step, (index % factor) * phaseTaps(count, factor) + index / factor, tap, gained);
  }
}

function lowerOther(piece: Piece): void {
  const step = addStep(piece, piece.count, piece.flags);
  step.shift = piece.kind == StepKind.Average ? rescale(level) : 0;
  if (piece.kind != StepKind.Hysteresis) {
    for (let index = 0; index < piece.valueCount; index++) setValue(step, index, piece.values[index], 0);
    return;
  }
  // Whatever the arithmetic, fixed-point samples count in LSBs.
  const fullScale = block.format > <u32>Format.f32 ? powerOfTwo(magnitudeBits(block.format)) : 1;
  for (let channel = 0; channel < piece.count; channel++) {
    store<f64>(step.values + 16 * channel, fullScale * piece.values[2 * channel]);
    store<i64>(step.values + 16 * channel, fromDouble<i64>(min(piece.values[2 * channel + 1], u32.MAX_VALUE)), 8);
  }
}

/** `finished` has its header filled in, but no records yet. */
export function lower(finished: Header, probes: Probe): void {
  block = finished;
  level = 1;
  layout.begin(1, block.arithmetic == Arithmetic.f32 ? 4 : 8);
  for (let piece = chain.first(); piece != chain.end(); piece = piece.next) {
    if (piece.kind == StepKind.Cascade) {
      for (let first = 0; first < piece.count;) {
        const count = sectionsOfStep(piece.sections.at(first), piece.count - first);
        lowerSections(addStep(piece, count, piece.flags), piece.sections.at(first), probes.at(first));
        first += count;
      }
      probes = probes.at(piece.count);
    } else if (piece.kind == StepKind.Fir || piece.kind == StepKind.Upsample) lowerTaps(piece);
    else lowerOther(piece);
  }
}
