import { StepLayout } from "../abi/kernels";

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
  /** The fraction bits of integer coefficients, unless the kernel says otherwise. */
  shift: u32;
  // These are 0 in a block, and set in a filter's copy of it.
  /** Numbers in a frame that it gives: one for each channel, or two if it is complex. */
  lanes: u32;
  /** The offset of the step's `State` from the filter. */
  state: u32;
  /** As in the block's header; signed. */
  guardBits: u32;
  /** The offset, from the filter, of each lane's last finite input. */
  lastInputs: u32;
  /** A kernel that streams, at either end of a filter, moves the caller's samples itself: these are their size in bytes, or 0. */
  reads: u32;
  writes: u32;
  /** In an i32 block: the step's output has 2 to this power for full scale. Only readers of the block need it. */
  scaleBits: u32;


  @inline get isBaked(): bool {
    return false;
  }


  @inline get values(): usize {
    return changetype<usize>(this) + StepLayout.headerBytes;
  }

  /** Where the values are a list of structs C. */
  @inline section<C>(index: u32): C {
    return changetype<C>(this.values + index * offsetof<C>());
  }


  @inline get next(): Step {
    return changetype<Step>(changetype<usize>(this) + this.bytes);
  }
}

/** Known while compiling, so that a baked module drops its loops over lanes. */
@inline export function hasOneLane<S>(step: S): bool {
  return step.isBaked && step.lanes == 1;
}

export const enum Primed {
  no = 0,
  steady = 1,
  /** Set by a kernel that has no steady state. */
  fromZero = 2,
}

/** What a step remembers. All zeros is a step just reset. */
@unmanaged
export class State {
  /** In a ring buffer or a cycle; all lanes move together. */
  position: u32;
  /** A value of `Primed`. */
  primed: u32;


  @inline static of<S>(step: S, filter: usize): State {
    return changetype<State>(filter + step.state);
  }

  /** As many numbers for each lane as the kernel table gives. A row is one state of all lanes, side by side. */
  @inline get values(): usize {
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
