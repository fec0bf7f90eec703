// Writes a cascade as state-variable steps. In words it also gives each section its scale.
import { Arithmetic } from "../../abi/constants";
import { Form, StepKind, StepLayout, WordLayout } from "../../abi/kernels";
import { Status } from "../../abi/status";
import { Element } from "../../chain/element";
import { Step } from "../../kernels/step";
import { exponentOf, powerOfTwo } from "../../support/numbers";
import { Plan } from "../plan";
import { MOST_NOISE, NEGLIGIBLE_NOISE, SECTION_WORD_BITS, SIMULATION_BUDGET } from "../thresholds";
import { setValue } from "../values";
import { findBounds, findOwnBounds, largestInside } from "./bounds";
import { extraBitsOf, Node, Realization, realize, spreadGain } from "./realization";
import { checkedShift, scaleFor, setOutput } from "./scale";

/** The fraction bits of the mixes. With at most 2^30 each, three products fit 64 bits. */
function mixBitsOf(section: Realization): i32 {
  if (section.form & Form.unitLow) return WordLayout.fractionBits;
  return min(29 - exponentOf(max(max(abs(section.mixHigh), abs(section.mixBand)), abs(section.mixLow))), 60);
}

/** Passes a section's rounding noise on to those after it. Returns how much of it reaches the cascade's output. */
function spreadNoise(section: Realization, later: i32, noise: f64, mostSamples: i32): f64 {
  findBounds(section.at(1), later, mostSamples);
  let gain: f64 = 1;
  for (let index = 1; index <= later; index++) {
    section.at(index).noise += noise * max(gain, largestInside(section.at(index).bounds));
    gain = section.at(index).bounds[Node.output];
  }
  return noise * gain;
}

/**
 * Gives each section the finest scale that holds its signal and the worst rounding noise of those before it.
 * Returns that noise at the output, or, with no samples to simulate, infinity as soon as it costs range.
 */
function fitScales(plan: Plan, list: Realization, count: i32, mostSamples: i32): f64 {
  for (let index = 0; index < count; index++) list.at(index).noise = 0;
  let finest = plan.scaleBits + WordLayout.fractionBits;
  let outputNoise: f64 = 0;
  for (let index = 0; index < count; index++) {
    const section = list.at(index);
    if (!mostSamples && !(section.noise <= NEGLIGIBLE_NOISE * section.peak)) return Infinity;
    section.scaleBits = min(scaleFor(section.peak + section.noise, SECTION_WORD_BITS), finest);
    finest = section.scaleBits + mixBitsOf(section);
    // A section rounds four times, and each error acts much like one in its input.
    const ownWords = 4 * (1 + largestInside(section.ownBounds));
    if (!(ownWords < MOST_NOISE * powerOfTwo(SECTION_WORD_BITS)) || section.scaleBits < 1) plan.overflows = true;
    const mixes = abs(section.mixHigh) + abs(section.mixBand) + abs(section.mixLow);
    outputNoise += spreadNoise(
      section,
      count - index - 1,
      ownWords * mixes * powerOfTwo(-section.scaleBits),
      mostSamples,
    );
  }
  return outputNoise;
}

/** Sets each section's scale, and returns the bound on the cascade's output. */
@inline function chooseScales(plan: Plan, list: Realization, count: i32): f64 {
  for (let index = 0; index < count; index++) findOwnBounds(list.at(index));
  findBounds(list, count, SIMULATION_BUDGET / count);
  let level = plan.level;
  for (let index = 0; index < count; index++) {
    const section = list.at(index);
    section.peak = max(level, plan.level * largestInside(section.bounds));
    level = plan.level * section.bounds[Node.output];
  }
  // For most filters the closed form shows that noise does not matter.
  let noise = fitScales(plan, list, count, 0);
  if (!(noise <= NEGLIGIBLE_NOISE * level)) {
    plan.overflows = false;
    noise = fitScales(plan, list, count, SIMULATION_BUDGET / count / count);
  }
  return level + noise;
}

function setSection(plan: Plan, step: Step, place: i32, section: Realization, outputBits: i32): void {
  const mixBits = mixBitsOf(section);
  const alpha = section.bandGain * section.lowGain;
  const atNyquist = section.form & Form.firstOrder ? 2 - alpha : 4 - alpha - 2 * section.bandGain * section.damping;
  const first = 8 * place;
  step.shape |= section.form << (8 * place);
  const words = plan.block.arithmetic == Arithmetic.i32;
  const shiftsBand = words && section.form & Form.firstOrder;
  const extraBits = shiftsBand ? extraBitsOf(alpha) : 0;
  setValue(plan, step, first, section.bandGain, WordLayout.fractionBits + extraBits);
  setValue(plan, step, first + 1, shiftsBand ? extraBits : section.lowGain, shiftsBand ? 0 : WordLayout.fractionBits);
  setValue(plan, step, first + 2, section.damping, WordLayout.fractionBits);
  setValue(plan, step, first + 3, section.mixHigh, mixBits);
  setValue(plan, step, first + 4, section.mixBand, mixBits);
  setValue(plan, step, first + 5, section.mixLow, mixBits);
  if (words) setValue(plan, step, first + 6, checkedShift(plan, mixBits + section.scaleBits - outputBits), 0);
  if (section.form & Form.mirrored)
    setValue(plan, step, first + 7, (-2 * section.bandGain) / atNyquist, WordLayout.steadyBits);
}

/** `list` has room for the element's sections. */
export function lowerSections(plan: Plan, element: Element, list: Realization): Status {
  const count = element.count;
  const words = plan.block.arithmetic == Arithmetic.i32;
  for (let index = 0; index < count; index++) {
    const status = realize(list.at(index), element.sections.at(index), words);
    if (status) return status;
  }
  spreadGain(list, element.sections, count, words);
  const level = words ? chooseScales(plan, list, count) : plan.level;
  const last = list.at(count - 1);
  const lastBits = min(scaleFor(level), last.scaleBits + mixBitsOf(last));
  for (let first = 0; first < count; first += StepLayout.sections) {
    const step = plan.addStep(StepKind.StateVariable, element, min<i32>(count - first, StepLayout.sections));
    if (words) step.shift = list.at(first).scaleBits - plan.scaleBits;
    for (let index = first; index < first + <i32>step.count; index++) {
      const outputBits = index + 1 < count ? list.at(index + 1).scaleBits : lastBits;
      setSection(plan, step, index - first, list.at(index), outputBits);
      if (words) setOutput(plan, step, level, outputBits);
    }
  }
  return Status.ok;
}
