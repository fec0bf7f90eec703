import { Format } from "../abi/constants";
import { Header } from "../abi/header";
import { Element } from "../chain/element";
import { Step } from "../kernels/step";
import { numberBytesOf } from "../runtime/block";
import { kindOf } from "../runtime/kernel-table";
import { stepBytesOf } from "../runtime/layout";
import { clearWords } from "../support/memory";
import { exponentOf } from "../support/numbers";
import { HEADROOM } from "./thresholds";

/** What the compiler has decided about a filter, and what it knows of the signal after the elements so far. */
@unmanaged
export class Plan {
  /** A bound on the signal, in full scales. */
  level: f64;
  // Bounds on its errors. Those of i64 are still to be multiplied by 2^(fractionBits - 63) and 2^-fractionBits, that
  // of f32 by 2^-24.
  roundingError: f64;
  coefficientError: f64;
  floatError: f64;
  /** The finished block, whose steps are being written. */
  block: Header;
  /** Of i64 coefficients. */
  fractionBits: i32;
  /** In i32: the signal has 2 to this power for full scale. */
  scaleBits: i32;
  /** In native precision: set by a value or a scale that does not fit. */
  overflows: bool;
  /** Set by whatever the bounds cannot vouch for. */
  needsDoubles: bool;
  /** Whether the filter's output is sure to round to 0. */
  silent: bool;

  /** Appends a step with all its values 0. */
  addStep(kind: u32, element: Element, count: i32, flags: u32 = 0): Step {
    const block = this.block;
    const step = changetype<Step>(changetype<usize>(block) + block.bytes);
    const bytes = stepBytesOf(kindOf(kind), count, element.factor, flags, numberBytesOf(block.arithmetic));
    clearWords(changetype<usize>(step), bytes);
    step.kind = kind;
    step.bytes = bytes;
    step.flags = element.flags | flags;
    step.count = count;
    step.factor = element.factor;
    step.scaleBits = this.scaleBits;
    block.bytes += bytes;
    block.records++;
    return step;
  }
}


@inline export function isFixedPoint(format: u32): bool {
  return (format == Format.q31) | (format == Format.q15);
}

/** The bits of a fixed-point sample, without its sign. */
@inline export function magnitudeBits(format: u32): i32 {
  return format == Format.q15 ? 15 : 31;
}

/** The least power of two that leaves room for `level`, and for the errors on top of it. */
export function ceilingExponent(level: f64): i32 {
  return exponentOf(HEADROOM * level) + 1;
}
