// The arithmetic of one state-variable section (Chamberlin's form):
//   high = x - low - damping·band      y = mixHigh·high + mixBand·band + mixLow·low
//   band += bandGain·high              low += lowGain·band
// For 1 + a1/z + a2/z², bandGain·lowGain = 1 + a1 + a2 and bandGain·damping = 1 - a2. A biquad has to find these small
// numbers as differences of large ones; here they are the coefficients, so a low cutoff loses no precision.
//
// In floats, lowGain is 1. In integers, x, high and y are 32-bit words, and band and low are 64-bit sums with 30 more
// fraction bits, so they never stall; only their whole words are multiplied. Shifts round down.
// The order of these operations fixes the output's bits.
import { Form, WordLayout } from "../../abi/kernels";
import { addCarried } from "../carry";


@unmanaged
export class Coefficients<W> {
  bandGain: W;
  /** In a first-order section of integers, the fraction bits that `bandGain` has beyond 30. */
  lowGain: W;
  damping: W;
  mixHigh: W;
  mixBand: W;
  mixLow: W;
  /** In integers, what the sum of the mixes is shifted down by: their fraction bits, and the change of scale. */
  outputShift: W;
  /** In a mirrored section, band over x for a constant x. */
  steadyBand: W;
}

/** Of one section in one lane. Integers have no use for the carries. */
@unmanaged
export class States<W> {
  band: W;
  low: W;
  bandCarry: W;
  lowCarry: W;


  @inline at(index: u32): States<W> {
    return changetype<States<W>>(changetype<usize>(this) + index * offsetof<States<W>>());
  }
}

// `fraction` is `WordLayout.fractionBits`, and `firstOrder` that bit of the form. They are passed in, as wasm3 spends a
// slot on each mention of a constant.

@inline export function highOf<W>(
  form: u32,
  firstOrder: u32,
  damping: W,
  fraction: i64,
  x: W,
  band: W,
  low: W,
  lowCarry: W,
): W {
  if (isInteger<W>()) {
    if (firstOrder) return x - (low >> fraction);
    return x - (((band >> fraction) * damping + low) >> fraction);
  } else {
    if (!(form & (Form.firstOrder | Form.carriesLow))) return x - low - damping * band;
    let high = x - low;
    if (form & Form.carriesLow) high -= lowCarry;
    return firstOrder ? high : high - damping * band;
  }
}

/** `lead` is mixHigh·high. The other mixes are read from `section` only where the form has them. */
@inline export function mixOf<W, C>(form: u32, section: C, fraction: i64, lead: W, band: W, low: W): W {
  if (form & Form.usesBand) {
    if (isInteger<W>()) lead += (band >> fraction) * section.mixBand;
    else lead += band * section.mixBand;
  }
  if (form & Form.unitLow) return lead + low;
  if (!(form & Form.usesLow)) return lead;
  if (isInteger<W>()) return (low >> fraction) * section.mixLow + lead;
  else return low * section.mixLow + lead;
}

/** A first-order section has no band: this is then the increment of `low`. */
@inline export function nextBand<W>(form: u32, firstOrder: u32, bandGain: W, high: W, band: W, states: States<W>): W {
  if (firstOrder) return high * bandGain;
  if (isFloat<W>())
    if (form & Form.carriesBand)
      return addCarried<W>(band, high * bandGain, changetype<usize>(states) + offsetof<States<W>>("bandCarry"));
  return high * bandGain + band;
}

/** The caller then adds `band` to `low` as `addCarried` would, but with the carry in a local. */
@inline export function carriesLow<W>(form: u32): u32 {
  return isFloat<W>() ? form & Form.carriesLow : 0;
}

/** For a section that does not carry. `band` is the new one. */
@inline export function nextLow<W>(firstOrder: u32, lowGain: W, fraction: i64, band: W, low: W): W {
  if (isInteger<W>()) return firstOrder ? (band >> lowGain) + low : (band >> fraction) * lowGain + low;
  else return band + low;
}

/** After the update, all states of a mirrored section change sign. The caller does so for the other three. */
@inline export function mirrorBandCarry<W>(form: u32, states: States<W>): void {
  if (isFloat<W>()) if (form & Form.carriesBand) states.bandCarry = -states.bandCarry;
}

/** Sets the states for a constant x. */
@inline export function settle<W>(form: u32, section: Coefficients<W>, states: States<W>, x: W): void {
  states.band = states.bandCarry = states.lowCarry = 0;
  if (isInteger<W>()) {
    states.low = x << WordLayout.fractionBits;
    if (!(form & Form.mirrored)) return;
    const band = (x * section.steadyBand) >> WordLayout.steadyBits;
    states.band = band << WordLayout.fractionBits;
    states.low = (form & Form.firstOrder ? states.band : band * section.lowGain) >> 1;
  } else {
    states.low = x;
    if (!(form & Form.mirrored)) return;
    states.band = x * section.steadyBand;
    states.low = states.band * 0.5;
  }
}
