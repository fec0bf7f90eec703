// From second-order sections to the state-variable form of `kernels/state-variable/section.ts`, still in f64.
import { Form, WordLayout } from "../../abi/kernels";
import { Status } from "../../abi/status";
import { LEAST_SUM, naturalFrequency, sectionPower } from "../../design/section-gain";
import { Doubles } from "../../support/doubles";
import { exponentOf, powerOfTwo } from "../../support/numbers";
import { Section } from "../../support/sections";
import * as limits from "../thresholds";

/** The signals of a section that must fit a word. */
export const enum Node {
  high,
  band,
  low,
  output,
  count,
}

/** One section. Three lists with a value for each `Node` end it. */
@unmanaged
export class Realization {
  bandGain: f64;
  lowGain: f64;
  damping: f64;
  mixHigh: f64;
  mixBand: f64;
  mixLow: f64;
  /** Of a simulation. While the gain is spread, they are the cascade's power so far, at and above this resonance. */
  band: f64;
  low: f64;
  /** Bounds on any of its words, in full scales: from the signal, and from the rounding of earlier sections. */
  peak: f64;
  noise: f64;
  form: u32;
  scaleBits: i32;
  private sum0: f64;
  private sum1: f64;
  private sum2: f64;
  private sum3: f64;
  private bound0: f64;
  private bound1: f64;
  private bound2: f64;
  private bound3: f64;
  private own0: f64;
  private own1: f64;
  private own2: f64;
  private own3: f64;


  @inline at(index: i32): Realization {
    return changetype<Realization>(changetype<usize>(this) + <usize>index * offsetof<Realization>());
  }

  /** Σ|h[n]| of the cascade's impulse response so far. */
  @inline get sums(): Doubles {
    return Doubles.at(changetype<usize>(this) + offsetof<Realization>("sum0"));
  }

  /** The same, with a bound on all that is still to come. */
  @inline get bounds(): Doubles {
    return this.sums.from(Node.count);
  }

  /** Bounds for this section alone. */
  @inline get ownBounds(): Doubles {
    return this.sums.from(2 * Node.count);
  }

  scaleMixes(factor: f64): void {
    this.mixHigh *= factor;
    this.mixBand *= factor;
    this.mixLow *= factor;
  }
}

/** The fraction bits beyond 30 of a first-order section's one coefficient. */
@inline export function extraBitsOf(bandGain: f64): i32 {
  return max(limits.FIRST_ORDER_BITS - WordLayout.fractionBits - exponentOf(bandGain), 0);
}

/**
 * Rounds the poles' coefficients to Q30. Only the product of the two gains matters, so of many pairs the one with the
 * best product is taken: at 1e-5 of the sample rate each has only 16 bits.
 */
@inline function roundPoles(to: Realization, alpha: f64, beta: f64): bool {
  const one = powerOfTwo(WordLayout.fractionBits);
  if (to.form & Form.firstOrder) {
    const finer = one * powerOfTwo(extraBitsOf(alpha));
    to.bandGain = nearest(alpha * finer) / finer;
    return alpha * one >= 1;
  }
  const product = alpha * one * one;
  const first = nearest(max(sqrt(alpha), beta / limits.MOST_DAMPING) * one);
  let least = Infinity;
  for (let bandGain = first; bandGain < first + min(first / 16, limits.GAIN_CANDIDATES); bandGain++) {
    const lowGain = nearest(product / bandGain);
    const error = abs(bandGain * lowGain - product);
    if (error >= least) continue;
    least = error;
    to.bandGain = bandGain / one;
    to.lowGain = lowGain / one;
  }
  to.damping = nearest((beta / to.bandGain) * one) / one;
  return first > 0 && min(to.lowGain, to.damping) * one >= limits.LEAST_POLE_COEFFICIENT;
}

export function realize(to: Realization, section: Section, words: bool): Status {
  const firstOrder = section.isFirstOrder;
  const mirrored = section.a1 > 0 && 1 + section.a1 + section.a2 > limits.LEAST_MIRRORED_SUM;
  const b1 = mirrored ? -section.b1 : section.b1;
  // The denominator at the nearer of ±1, and its damping.
  const alpha = 1 - abs(section.a1) + section.a2;
  const beta = 1 - section.a2;
  if (!(min(alpha, beta) > LEAST_SUM / 100)) return Status.notStable;
  to.form = (firstOrder ? Form.firstOrder : 0) | (mirrored ? Form.mirrored : 0);
  to.bandGain = alpha;
  to.lowGain = 1;
  to.damping = firstOrder ? 0 : beta / alpha;
  if (words) {
    if (!roundPoles(to, alpha, beta)) return Status.beyondWords;
  } else if ((firstOrder ? limits.CARRIED_FIRST_ORDER : limits.CARRIED_LOW) > alpha) {
    to.form |= Form.carriesLow | (!firstOrder && alpha < limits.CARRIED_BAND ? Form.carriesBand : 0);
  }
  to.mixHigh = section.b0;
  to.mixBand = firstOrder ? 0 : (section.b0 - section.b2) / to.bandGain;
  to.mixLow = (section.b0 + b1 + section.b2) / alpha;
  return Status.ok;
}

/** Divides the section by the mix that is best left at 1, and returns that mix. */
function normalize(section: Realization, words: bool): f64 {
  const others = abs(section.mixHigh) + abs(section.mixBand);
  const fits = others < abs(section.mixLow) * (words ? limits.MOST_WORD_MIXES : limits.MOST_FLOAT_MIXES);
  const gain = fits ? section.mixLow : section.mixHigh ? section.mixHigh : 1;
  section.mixHigh /= gain;
  section.mixBand /= gain;
  section.mixLow /= gain;
  if (fits) section.form |= Form.unitLow;
  return gain;
}


@inline function scaleSection(section: Realization, factor: f64): void {
  section.scaleMixes(factor);
  section.form &= ~Form.unitLow;
}

/**
 * Gives as many sections as it can a gain of exactly 1 on `low`, which saves a product and passes a constant unchanged.
 * What that leaves of the cascade's gain goes to a section that needs the product anyway, or else to the last.
 */
export function spreadGain(list: Realization, sections: Section, count: i32, words: bool): void {
  for (let index = 0; index < count; index++) list.at(index).band = list.at(index).low = 1;
  let owed: f64 = 1;
  let taker = count - 1;
  for (let index = 0; index < count; index++) {
    let gain = normalize(list.at(index), words);
    let peak: f64 = 0;
    for (let at = 0; at < count; at++) {
      const powers = list.at(at);
      const resonance = naturalFrequency(sections.at(at));
      powers.band *= sectionPower(sections.at(index), resonance) / gain / gain;
      powers.low *= sectionPower(sections.at(index), 2 * resonance) / gain / gain;
      peak = max(peak, max(powers.band, powers.low));
    }
    const excess = exponentOf(peak) / 2;
    if (peak > 0 && abs(excess) > limits.LEVEL_RANGE_BITS) {
      scaleSection(list.at(index), powerOfTwo(-excess));
      gain *= powerOfTwo(excess);
      for (let at = 0; at < count; at++) {
        list.at(at).band *= powerOfTwo(-2 * excess);
        list.at(at).low *= powerOfTwo(-2 * excess);
      }
    }
    owed *= gain;
    if (!(list.at(index).form & Form.unitLow)) taker = index;
  }
  if (abs(exponentOf(owed)) > limits.LEVEL_RANGE_BITS) taker = count - 1;
  if (!(abs(owed - 1) <= limits.UNIT_GAIN_TOLERANCE)) scaleSection(list.at(taker), owed);
  completeForms(list, count);
}

/** A slow low-pass settles exactly only if all its sections do, so they are all carried. */
@inline function completeForms(list: Realization, count: i32): void {
  let all: u32 = ~0;
  let any: u32 = 0;
  for (let index = 0; index < count; index++) {
    all &= list.at(index).form;
    any |= list.at(index).form;
  }
  for (let index = 0; index < count; index++) {
    const section = list.at(index);
    if (all & Form.unitLow && !(any & Form.mirrored)) section.form |= any & Form.carriesLow;
    section.form |= (section.mixBand ? Form.usesBand : 0) | (section.mixLow ? Form.usesLow : 0);
  }
}
