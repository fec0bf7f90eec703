import { BlockFlag, FilterLayout, Limit } from "../abi/constants";
import { StepFlag, StepLayout } from "../abi/kernels";
import { phaseTaps, State } from "../kernels/step";
import { clearWords } from "../support/memory";
import { Kind, kindOf, Trait } from "./kernel-table";


@inline export function lanesOf(channels: u32, flags: u32): u32 {
  return flags & BlockFlag.complexOutput ? 2 * channels : channels;
}

/** The length of a step's record. */
@inline export function stepBytesOf(sizes: Kind, count: u32, factor: u32, flags: u32, numberBytes: u32): u32 {
  const stored = flags & StepFlag.symmetric ? (count + 1) / 2 : count;
  const values = <u32>sizes.values * factor * phaseTaps(stored, factor) + sizes.fixedValues;
  return StepLayout.headerBytes + values * numberBytes;
}

/** Adds up the bytes of a filter, step by step. Lengths are multiples of 8. */
@unmanaged
export class Layout {
  stepBytes: u64;
  /** From the end of the steps: the last finite inputs, the marks, and the states so far. */
  stateBytes: u64;
  /** Of one frame of numbers, as the first step takes it. */
  frameBytes: u64;
  /** How often the steps so far have halved the lanes. */
  merges: u32;
  growth: u32;
  /** The input frames that fit the work buffer. */
  chunkFrames: u32;
  numberBytes: u32;

  /** Sizing has no buffer to work in, so the module has room for one layout. It lasts until the next is begun. */
  static begin(lanes: u32, numberBytes: u32): Layout {
    const layout = changetype<Layout>(ROOM);
    layout.numberBytes = numberBytes;
    layout.frameBytes = lanes * numberBytes;
    layout.stepBytes = 0;
    layout.merges = 0;
    layout.stateBytes = 2 * layout.frameBytes;
    layout.growth = 1;
    return layout;
  }


  @inline static get current(): Layout {
    return changetype<Layout>(ROOM);
  }

  /** Every export that begins a layout ends with this, so that no call leaves a trace in the module's own data. */
  @inline static clear(): void {
    clearWords(ROOM, offsetof<Layout>());
  }

  /** Returns the length of the step's record. */
  add(kind: u32, count: u32, factor: u32, flags: u32): u32 {
    const sizes = kindOf(kind);
    const bytes = stepBytesOf(sizes, count, factor, flags, this.numberBytes);
    this.stepBytes += bytes;
    this.merges += <u32>((sizes.traits & Trait.mergesPairs) != 0);
    const rows = <u32>sizes.states * phaseTaps(count, factor) + sizes.fixedStates;
    this.stateBytes += (rows * (this.frameBytes >> this.merges) + (offsetof<State>() + 7)) & ~7;
    if (sizes.traits & Trait.upsamples) this.growth = min<u32>(this.growth * factor, 2 * Limit.growth);
    this.chunkFrames = (this.growth + (this.frameBytes > 8 ? 31 : 63)) / this.growth;
    return bytes;
  }

  /** The work buffer ends in a spare frame. Past a limit, the result is above `Limit.bytes`. */
  @inline get filterBytes(): u64 {
    const work = (this.chunkFrames * this.growth + 1) * this.frameBytes;
    const bytes = (work + this.stepBytes + this.stateBytes + (FilterLayout.headerBytes + 7)) & ~7;
    return this.growth > <u32>Limit.growth ? u32.MAX_VALUE : bytes;
  }
}


@lazy const ROOM = memory.data(offsetof<Layout>(), 8);
