// Writes a tunable element as one step. Its scaling is fixed for the whole range.
import { Arithmetic } from "../abi/constants";
import { Law, StepKind, WordLayout } from "../abi/kernels";
import { Status } from "../abi/status";
import { Element, Tuning } from "../chain/element";
import { tanPi } from "../design/elementary";
import { scaleSection } from "../design/section-gain";
import { Step } from "../kernels/step";
import { Prototype, prototypeAt, setCoefficients } from "../kernels/tunable/laws";
import { exponentOf, isDouble, powerOfTwo } from "../support/numbers";
import { Section } from "../support/sections";
import { findBounds, findOwnBounds } from "./native/bounds";
import { Node, Realization, realize } from "./native/realization";
import { checkedShift, scaleFor, setOutput } from "./native/scale";
import { Plan } from "./plan";
import * as limits from "./thresholds";
import { setValue } from "./values";

/** Places among a step's values; see `Range` and `Prototype`. */
const PER_HERTZ = 4;
const WIDTH_PER_HERTZ = 6;
const FIRST_WEIGHT = 13;
const SECTION_VALUES = 14;

// The inverse bilinear transform gives the analog section: its g = tan(π·natural frequency/rate), damping and gains.

@inline function warpedOf(section: Section): f64 {
  const ratio = (1 + section.a1 + section.a2) / (1 - section.a1 + section.a2);
  return section.isFirstOrder ? ratio : sqrt(ratio);
}

function dampingOf(section: Section): f64 {
  if (section.isFirstOrder) return 0;
  return (2 * (1 - section.a2)) / sqrt((1 + section.a1 + section.a2) * (1 - section.a1 + section.a2));
}

/** At 0 Hz, or with a `sign` of -1 at half the rate. */
function gainAt(section: Section, sign: f64): f64 {
  return (section.b0 + sign * section.b1 + section.b2) / (1 + sign * section.a1 + section.a2);
}

/** Leaves all but the last section a gain of 1 in its pass band, so that a constant passes unchanged. */
function normalize(sections: Section, count: i32): void {
  const sign: f64 = abs(gainAt(sections, 1)) >= abs(gainAt(sections, -1)) ? 1 : -1;
  for (let index = 0; index + 1 < count; index++) {
    const gain = gainAt(sections.at(index), sign);
    scaleSection(sections.at(index), 1 / gain);
    scaleSection(sections.at(index + 1), gain);
  }
}


@inline function snapped(gain: f64): f64 {
  return abs(gain - 1) < 1e-14 ? 1 : gain;
}

/** A bound on a section's states for an input within ±1. Near half the rate they grow with g. */
function stateGainOf(tuning: Tuning, section: Section): f64 {
  if (tuning.law == Law.resonator) return 2 * limits.RESONANCE_HEADROOM * max(tuning.q, 1);
  if (tuning.law != Law.bilinear) return 1;
  const highest =
    (warpedOf(section) * tanPi(tuning.high / tuning.sampleRate)) / tanPi(tuning.frequency / tuning.sampleRate);
  return max(2, section.isFirstOrder ? 0 : limits.RESONANCE_HEADROOM / dampingOf(section)) * max(highest, 1);
}

/** Returns the fraction bits of the section's mixes, which keep all that tuning makes of them within 1. */
function setPrototype(plan: Plan, step: Step, tuning: Tuning, index: i32): i32 {
  const section = tuning.sections.at(index);
  const first = FIRST_WEIGHT + SECTION_VALUES * index;
  let low = snapped(gainAt(section, 1));
  let high = 1 - low;
  let band: f64 = 0;
  let cross: f64 = 0;
  let largest: f64 = 1;
  if (tuning.law == Law.resonator) {
    low = tuning.direct;
    high = 0;
    band = tuning.resonant;
    largest = max(1, 1 / tuning.q);
  } else if (tuning.law == Law.bilinear) {
    const place = warpedOf(section) / tanPi(tuning.frequency / tuning.sampleRate);
    const damping = dampingOf(section);
    const coupling = section.isFirstOrder ? 0 : place;
    const sineWeight = section.isFirstOrder ? place : place * place;
    const scale = 1 / max(max(sineWeight, damping * place), 1);
    setValue(plan, step, first, sineWeight * scale, WordLayout.fractionBits);
    setValue(plan, step, first + 1, damping * place * scale, WordLayout.fractionBits);
    setValue(plan, step, first + 2, scale, WordLayout.fractionBits);
    setValue(plan, step, first + 3, coupling * scale, WordLayout.fractionBits);
    high = snapped(gainAt(section, -1));
    band = (damping * (section.b0 - section.b2)) / (1 - section.a2);
    cross = band - damping * high;
    largest = abs(low) + abs(high) + abs(band) + abs(cross);
  }
  const bits = WordLayout.fractionBits - 1 - exponentOf(largest * (1 - 1e-9));
  setValue(plan, step, first + 4, high, bits);
  setValue(plan, step, first + 5, band, bits);
  setValue(plan, step, first + 6, low, bits);
  setValue(plan, step, first + 7, cross, bits);
  return bits;
}

/** In integers, hertz·factor is the product of the two mantissas, shifted down by a constant less the f32's exponent. */
@inline function setFactor(plan: Plan, step: Step, tuning: Tuning, place: i32, factor: f64): void {
  const bits = 29 - exponentOf(factor);
  setValue(plan, step, place, factor, bits);
  if (plan.block.arithmetic != Arithmetic.i32) return;
  const shift = 150 + bits - WordLayout.fractionBits;
  checkedShift(plan, shift - (127 + exponentOf(tuning.low)));
  setValue(plan, step, place + 1, shift, 0);
}

/** Leaves the coefficients for `hertz` in the step, and says whether rounding has left every section its damping. */
function tuneRecord<W>(step: Step, hertz: f64): bool {
  const first = changetype<usize>(prototypeAt<W>(step.values, 0));
  setCoefficients<W>(
    first,
    offsetof<Prototype<W>>(),
    step.values,
    step.shape,
    step.count,
    reinterpret<u32>(<f32>hertz),
  );
  for (let index: u32 = 0; index < step.count; index++) {
    const section = prototypeAt<W>(step.values, index);
    const firstOrder = step.shape != Law.resonator && section.couplingWeight == 0;
    const damping = firstOrder ? <f64>section.lowGain : <f64>section.bandLoss - <f64>section.lowGain;
    const least = isInteger<W>()
      ? limits.LEAST_TUNED_WORD
      : sizeof<W>() == 4
        ? limits.LEAST_TUNED_DAMPING * <f64>section.bandLoss
        : 0;
    if (!(damping > least)) return false;
    // A resonator's `mixBand` is divided by the sine that is in `coupling`, and must fit a word.
    if (isInteger<W>() && step.shape == Law.resonator && <f64>section.coupling <= least) return false;
  }
  return true;
}

function tuneEnds<W>(step: Step, tuning: Tuning): Status {
  const bytes = sizeof<W>();
  store<f32>(step.values, <f32>tuning.low);
  store<f32>(step.values + bytes, <f32>tuning.high);
  store<f32>(step.values + 2 * bytes, <f32>tuning.frequency);
  const holds =
    tuneRecord<W>(step, tuning.low) && tuneRecord<W>(step, tuning.high) && tuneRecord<W>(step, tuning.frequency);
  return holds ? Status.ok : isDouble<W>() ? Status.beyondPrecision : Status.beyondWords;
}

/** Chooses the scale of each section's words, and of the output. `list` has room for the sections. */
@inline function setScales(plan: Plan, step: Step, tuning: Tuning, list: Realization): void {
  const count = <i32>step.count;
  for (let index = 0; index < count; index++) {
    realize(list.at(index), tuning.sections.at(index), false);
    findOwnBounds(list.at(index));
  }
  findBounds(list, count, limits.SIMULATION_BUDGET / count);
  let scaleBits = min(scaleFor(plan.level * stateGainOf(tuning, tuning.sections)), plan.scaleBits + 30);
  step.shift = scaleBits - plan.scaleBits;
  for (let index = 0; index < count; index++) {
    if (scaleBits < 1) plan.overflows = true;
    const sumBits = scaleBits + setPrototype(plan, step, tuning, index);
    const level = plan.level * max(list.at(index).bounds[Node.output], 1) * limits.TUNED_HEADROOM;
    const room = index + 1 < count ? stateGainOf(tuning, tuning.sections.at(index + 1)) : 1;
    scaleBits = min(scaleFor(level * room), sumBits);
    setValue(plan, step, FIRST_WEIGHT + SECTION_VALUES * index + 8, checkedShift(plan, sumBits - scaleBits), 0);
  }
  setOutput(plan, step, powerOfTwo(30 - scaleBits), scaleBits);
}

export function lowerTunable(plan: Plan, element: Element, list: Realization): Status {
  const tuning = changetype<Tuning>(element.values);
  const arithmetic = plan.block.arithmetic;
  const step = plan.addStep(StepKind.Tunable, element, element.count);
  step.shape = <u32>tuning.law;
  setFactor(plan, step, tuning, PER_HERTZ, 2 / tuning.sampleRate);
  setFactor(plan, step, tuning, WIDTH_PER_HERTZ, 2 / tuning.sampleRate / tuning.q);
  if (tuning.law == Law.bilinear) normalize(tuning.sections, element.count);
  if (arithmetic == Arithmetic.i32) {
    setScales(plan, step, tuning, list);
    return tuneEnds<i64>(step, tuning);
  }
  for (let index = 0; index < element.count; index++) setPrototype(plan, step, tuning, index);
  return arithmetic == Arithmetic.f32 ? tuneEnds<f32>(step, tuning) : tuneEnds<f64>(step, tuning);
}
