// A gain multiplies the rounding errors of integer steps, whose guard bits were chosen for the spec's gain. When a live
// gain outgrows them, q15 trades fraction bits of its coefficients for more, in place, keeping its state.
import { Arithmetic, Format } from "../abi/constants";
import { FilterFlag } from "../abi/filter";
import { StepKind } from "../abi/kernels";
import { Coefficients } from "../kernels/cascade/section";
import { State, Step } from "../kernels/step";
import { exponentOf, powerOfTwo } from "../support/numbers";
import { kindOf, Trait } from "./kernel-table";
import { Library } from "./library";

/** At the gain that it is scaled for, q15 rounds by 2^-3 LSB at most, and q31 by 2^-18 of the -80 dB that it may err. */
const SPARE_BITS_Q15 = 3;
const SPARE_BITS_Q31 = 18;

/** The last bits of a native word hold rounding noise: 5 were measured in notches with a q of 100. */
const NOISY_WORD_BITS = 5;

/** With fewer, the rounded coefficients could cost more than the guard bits save. */
const LEAST_FRACTION_BITS = 31;

/** Fraction bits and guard bits together, for a q15 signal within full scale. */
const SHARED_BITS = 47;


@inline function hasCoefficients(step: Step): bool {
  return (step.kind == StepKind.Cascade) | (step.kind == StepKind.Fir) | (step.kind == StepKind.Upsample);
}

/** Ties go away from 0, so that coefficients of opposite signs still cancel. */
@inline function shortened(value: i64, bits: i64): i64 {
  return (value + (((<i64>1) << bits) >> 1) + (value >> 63)) >> bits;
}

/** `widened` says whether the step's input has gained the bits already. If not, its first products make them. */
@inline function shortenValues(step: Step, bits: i32, widened: bool): void {
  const isCascade = step.kind == StepKind.Cascade;
  const end = changetype<usize>(step.next);
  const first = widened ? step.values : isCascade ? step.values + offsetof<Coefficients<i64>>("a1") : end;
  let previous: i64 = 0;
  for (let address = first; address < end; address += 8) {
    const value = load<i64>(address);
    // A b1 of ±2·b0 stays so, and its zeros at ±1.
    const isB1 = isCascade && (address - step.values) % offsetof<Coefficients<i64>>() == 8;
    store<i64>(
      address,
      isB1 && abs(value) == 2 * abs(previous) ? 2 * shortened(value / 2, bits) : shortened(value, bits),
    );
    previous = value;
  }
  step.shift -= bits;
}


@inline function trade(filter: Library, bits: i32): void {
  const handle = changetype<usize>(filter);
  let widened = false;
  for (let step = filter.firstStep; step != filter.stepsEnd; step = step.next) {
    // A cascade's states have fraction bits and guard bits, so their scale stays. Other states are past inputs.
    if (widened && step.kind != StepKind.Cascade) {
      const end = handle + (step == filter.finalStep ? filter.work : step.next.state);
      for (let address = State.of<Step>(step, handle).values; address < end; address += 8)
        store<i64>(address, load<i64>(address) << bits);
    }
    if (hasCoefficients(step)) {
      shortenValues(step, bits, widened);
      widened = true;
    } else if (step.kind == StepKind.Average && !widened) {
      step.shift += bits;
      widened = true;
    }
    step.guardBits += bits;
  }
  filter.guardBits += <i8>bits;
}

/** Before the gain changes to ±`gain`. Returns whether the output will be as exact as the format promises. */
@inline export function makeRoomFor(filter: Library, gain: f64): bool {
  const inWords = filter.arithmetic == Arithmetic.i32;
  if (filter.arithmetic != Arithmetic.i64 && !inWords) return true;
  if (!(filter.flags >> FilterFlag.gainShift))
    filter.flags |= (min(max(exponentOf(filter.gain), 0), 100) + 1) << FilterFlag.gainShift;
  const scaledFor = <i32>(filter.flags >> FilterFlag.gainShift) - 1;
  const isShort = filter.format == Format.q15;
  // Words have no bits to trade.
  if (inWords)
    return gain < powerOfTwo(max(filter.guardBits - NOISY_WORD_BITS + (isShort ? 0 : SPARE_BITS_Q31), scaledFor + 1));
  if (gain <= powerOfTwo(scaledFor + (isShort ? SPARE_BITS_Q15 : SPARE_BITS_Q31))) return true;

  let roundings = 0;
  let recursive = false;
  let tradable = isShort;
  let fractionBits = SHARED_BITS - <i32>filter.guardBits;
  for (let step = filter.firstStep; step != filter.stepsEnd; step = step.next) {
    if (hasCoefficients(step)) fractionBits = step.shift;
    if (step.kind == StepKind.Cascade) recursive = true;
    if (hasCoefficients(step) || step.kind == StepKind.Average) roundings++;
    else if (!(kindOf(step.kind).traits & Trait.i64) || (roundings && step.kind == StepKind.Hysteresis)) {
      roundings++;
      tradable = false;
    }
  }
  // Without a recursion, each rounding costs the last guard bit at most.
  if (!recursive && gain * roundings <= powerOfTwo(filter.guardBits)) return true;
  if (!tradable) return false;

  const bits = max(min(exponentOf(gain) + 1 - scaledFor, fractionBits - LEAST_FRACTION_BITS), 0);
  if (bits) trade(filter, bits);
  filter.flags += bits << FilterFlag.gainShift;
  return gain <= powerOfTwo(scaledFor + bits + SPARE_BITS_Q15);
}
