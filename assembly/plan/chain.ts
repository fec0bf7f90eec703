import { StepFlag, StepKind } from "../abi/constants";
import { Doubles } from "../support/doubles";
import { Section } from "../support/sections";

/** One piece of a designed filter, in f64, before it is fitted to a number format. Its values follow it. */
@unmanaged
export class Piece {
  kind: u32;
  bytes: u32;
  flags: u32;
  count: i32;
  factor: i32;
  private padding: i32;


  @inline get values(): Doubles {
    return Doubles.at(changetype<usize>(this) + offsetof<Piece>());
  }


  @inline get next(): Piece {
    return changetype<Piece>(changetype<usize>(this) + this.bytes);
  }
}

/**
 * Collects what the stages of a spec design. Every stage runs twice. While `sizing`, there is no buffer yet: the stage
 * checks its fields, makes all its `add` and `scratch` calls, and returns before it touches what they give.
 */
export namespace chain {
  export let sizing = true;
  /** The rate in Hz that the current stage sees, or 0 if the spec states none. */
  export let sampleRate: f64 = 0;
  export let channels = 0;

  function add(kind: StepKind, count: i32, factor: i32, values: i32, flags: u32 = 0): Doubles {
    return Doubles.at(kind + count + factor + values + flags);
  }

  export function addSections(count: i32): Section {
    return changetype<Section>(add(StepKind.Cascade, count, 1, 5 * count));
  }

  /** Taps that are symmetric to the last bit get the kernel that folds them. */
  export function addTaps(count: i32): Doubles {
    return add(StepKind.Fir, count, 1, count);
  }

  /** `length` values of b, then `length` of a, with a0 = 1. */
  export function addDirect(length: i32): Doubles {
    return add(StepKind.Direct, length, 1, 2 * length);
  }

  /** As `addDirect`, each value a pair of re and im. */
  export function addComplexDirect(length: i32): Doubles {
    return add(StepKind.ComplexDirect, length, 1, 4 * length);
  }

  export function addAverage(length: i32): void {
    add(StepKind.Average, length, 1, 0);
  }

  /** An even length gives the mean of the two middle values. */
  export function addMedian(length: i32): void {
    add(StepKind.Median, length, 1, 0);
  }

  /** For each channel its threshold (in fixed point, 1 is full scale), then its off-window. */
  export function addHysteresis(gate: bool): Doubles {
    return add(StepKind.Hysteresis, channels, 1, 2 * channels, gate ? StepFlag.gate : 0);
  }

  /** Keeps frames factor - 1, 2·factor - 1, ..., and divides `sampleRate`. */
  export function addDownsample(factor: i32): void {
    add(StepKind.Downsample, 1, factor, 0);
    sampleRate /= factor;
  }

  /** Puts factor - 1 zeros after each frame, filters with `count` taps, and multiplies `sampleRate`. */
  export function addUpsample(factor: i32, count: i32): Doubles {
    sampleRate *= factor;
    return add(StepKind.Upsample, count, factor, count);
  }

  /** What this stage adds from here on starts as if its first input had always been there. */
  export function startFromFirstSample(): void {}

  /** Room for `count` values, not cleared, until the stage returns. */
  export function scratch(count: i32): Doubles {
    return Doubles.at(count);
  }
}
