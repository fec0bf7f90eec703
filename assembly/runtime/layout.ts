import { BlockFlag, FilterLayout, Limit, StepFlag, StepKind, StepLayout } from "../abi/constants";
import { phaseTaps, State } from "../filters/step";

// A table of `Kind`, since code costs a board four times its size in RAM.
// prettier-ignore
const KINDS = memory.data<u32>([
  StepLayout.sections, 5, 2, 0, // Cascade
  Limit.taps, 1, 2, 8, // Fir
  Limit.taps, 2, 1, 0, // Direct
  Limit.taps, 4, 1, 0, // ComplexDirect
  Limit.averageLength, 0, 1, 2, // Average
  Limit.taps, 0, 2, 0, // Median
  Limit.channels, 4, 0, 1, // Hysteresis
  1, 0, 0, 0, // Downsample
  Limit.upsampleTaps, 1, 2, 8, // Upsample
]);

/** The sizes of one kind of step, whose length is its count, over its factor, rounded up to a multiple of 4. */
@unmanaged
export class Kind {
  mostCount: u32;
  /** For each unit of length, in each phase. */
  values: u32;
  /** For each unit of length, in each lane. */
  slots: u32;
  /** In each lane. */
  moreSlots: u32;


  @inline static of(kind: u32): Kind {
    return changetype<Kind>(KINDS - offsetof<Kind>() + kind * offsetof<Kind>());
  }
}


@inline export function lanesOf(channels: u32, flags: u32): u32 {
  return flags & BlockFlag.complexOutput ? 2 * channels : channels;
}

/** Adds up the bytes of a filter, step by step. Lengths are multiples of 8. */
export namespace layout {
  export let stepBytes: u64 = 0;
  /** From the end of the steps: the last finite inputs, and the states so far. */
  export let stateBytes: u64 = 0;
  export let growth: u32 = 0;
  export let chunkFrames: u32 = 0;
  let slotBytes: u64 = 0;
  let numberBytes: u32 = 0;


  @inline function bytesOfSlots(count: u32): u64 {
    return (count * slotBytes + 7) & ~7;
  }


  @inline export function begin(lanes: u32, bytesOfNumber: u32): void {
    numberBytes = bytesOfNumber;
    slotBytes = lanes * bytesOfNumber;
    stepBytes = 0;
    stateBytes = bytesOfSlots(1);
    growth = 1;
  }

  /** Returns the length of the step's record. */
  export function add(kind: u32, count: u32, factor: u32, flags: u32): u32 {
    const sizes = Kind.of(kind);
    const stored = flags & StepFlag.symmetric ? (count + 1) / 2 : count;
    const bytes = StepLayout.headerBytes + sizes.values * factor * phaseTaps(stored, factor) * numberBytes;
    stepBytes += bytes;
    stateBytes += offsetof<State>() + bytesOfSlots(sizes.slots * phaseTaps(count, factor) + sizes.moreSlots);
    if (kind == StepKind.Upsample && growth <= <u32>Limit.growth) growth *= factor;
    return bytes;
  }

  /** Also sets `chunkFrames`. The work buffer ends in a spare frame. Past a limit, the result is above `Limit.bytes`. */
  @inline export function filterBytes(): u64 {
    chunkFrames = (growth + (slotBytes > 8 ? 31 : 63)) / growth;
    const bytes = FilterLayout.headerBytes + stepBytes + stateBytes + bytesOfSlots(chunkFrames * growth + 1);
    return growth > <u32>Limit.growth ? u32.MAX_VALUE : bytes;
  }
}
