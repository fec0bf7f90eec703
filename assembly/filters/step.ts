import { StepFlag, StepKind, StepLayout } from "../abi/constants";

/**
 * One kernel's record in a finished block, followed by its values in the block's arithmetic. Kernels take the step's
 * type as their parameter S: this struct in the library, and in a baked module a class whose fields are constants.
 */
@unmanaged
export class Step {
  kind: u32;
  bytes: u32;
  flags: u32;
  /** Of sections, taps, coefficients, samples or channels. */
  count: u32;
  factor: u32;
  shape: u32;
  /** The fraction bits of i64 coefficients. */
  shift: u32;
  // These are 0 in a block, and set in a filter's copy of it.
  /** Numbers in a frame: one for each channel, or two if it is complex. */
  lanes: u32;
  /** The offset of the step's `State` from the filter. */
  state: u32;
  /** As in the block's header. */
  guardBits: u32;
  /** The offset, from the filter, of each lane's last finite input. */
  lastInputs: u32;
  private reserved: u32;


  @inline get values(): usize {
    return changetype<usize>(this) + StepLayout.headerBytes;
  }


  @inline value<W>(index: u32): W {
    return load<W>(changetype<usize>(this) + index * sizeof<W>(), StepLayout.headerBytes);
  }


  @inline get next(): Step {
    return changetype<Step>(changetype<usize>(this) + this.bytes);
  }
}

/** What a step remembers. All zeros is a step at rest. */
@unmanaged
export class State {
  /** In a ring buffer or a cycle; all lanes move together. */
  position: u32;
  /** Set once the step has been given a steady start. */
  primed: u32;


  @inline static of<S>(step: S, filter: usize): State {
    return changetype<State>(filter + step.state);
  }

  /** `slotCount` numbers for each lane. */
  @inline get slots(): usize {
    return changetype<usize>(this) + offsetof<State>();
  }
}

/** FIR kernels take taps four at a time, so lists of taps end in zeros. */
@inline export function padded(taps: u32): u32 {
  return (taps + 3) & ~3;
}

/** The taps of one phase of an FIR step, padding included. */
@inline export function phaseTaps(count: u32, factor: u32): u32 {
  return padded((count + factor - 1) / factor);
}

/** How many values follow a step. Those of a hysteresis step are always 8 bytes long. */
export function valueCount(kind: u32, count: u32, factor: u32, flags: u32): u32 {
  if (kind == StepKind.Cascade) return 5 * StepLayout.sections;
  if (kind == StepKind.Fir && flags & StepFlag.symmetric) return phaseTaps(count, 2);
  if (kind == StepKind.Fir || kind == StepKind.Upsample) return factor * phaseTaps(count, factor);
  if (kind == StepKind.Direct || kind == StepKind.Hysteresis) return 2 * count;
  return kind == StepKind.ComplexDirect ? 4 * count : 0;
}

export function slotCount(kind: u32, count: u32, factor: u32): u32 {
  if (kind == StepKind.Cascade) return 2 * StepLayout.sections;
  if (kind == StepKind.Fir || kind == StepKind.Upsample) return 2 * (phaseTaps(count, factor) + 4);
  if (kind == StepKind.Average) return count + 2;
  if (kind == StepKind.Median) return 2 * count;
  if (kind == StepKind.Hysteresis) return 1;
  return kind == StepKind.Downsample ? 0 : count;
}
