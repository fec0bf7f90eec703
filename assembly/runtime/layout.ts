import { BlockFlag, FilterLayout, Format, Limit, StepKind, StepLayout } from "../abi/constants";
import { slotCount, State, valueCount } from "../filters/step";


@inline export function sampleBytes(format: u32): u32 {
  return format == Format.f64 ? 8 : format == Format.q15 ? 2 : 4;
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
  export let changesRate: u32 = 0;
  let lanes: u32 = 0;
  let numberBytes: u32 = 0;

  function bytesOfSlots(count: u32): u64 {
    return (<u64>count * (lanes * numberBytes) + 7) & ~7;
  }

  export function begin(laneCount: u32, bytesOfNumber: u32): void {
    lanes = laneCount;
    numberBytes = bytesOfNumber;
    stepBytes = 0;
    stateBytes = bytesOfSlots(1);
    growth = 1;
    changesRate = 0;
  }

  /** Returns the length of the step's record. */
  export function add(kind: u32, count: u32, factor: u32, flags: u32): u32 {
    const bytes =
      StepLayout.headerBytes + valueCount(kind, count, factor, flags) * (kind == StepKind.Hysteresis ? 8 : numberBytes);
    stepBytes += bytes;
    stateBytes += offsetof<State>() + bytesOfSlots(slotCount(kind, count, factor));
    if (kind == StepKind.Upsample) growth = min<u32>(growth * factor, Limit.growth + 1);
    if (factor > 1) changesRate = 1;
    return bytes;
  }


  @inline export function chunkFrames(): u32 {
    return max<u32>((lanes == 1 ? 64 : 32) / growth, 1);
  }

  /** The work buffer has a spare frame at its end. Past a limit, the result is above `Limit.bytes`. */
  export function filterBytes(): u32 {
    const bytes = FilterLayout.headerBytes + stepBytes + stateBytes + bytesOfSlots(chunkFrames() * growth + 1);
    return bytes > <u64>Limit.bytes || growth > <u32>Limit.growth ? Limit.bytes + 1 : <u32>bytes;
  }
}
