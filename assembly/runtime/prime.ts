// Sets the steps' states for a steady start. P is the filter's setup, as in `driver.ts`.
import { Primed, State, Step } from "../kernels/step";
import { groupsOf, marksOf } from "./groups";
import { dispatch } from "./kernel-table";

/** Gives a steady start for the frame of numbers at `frame`. If it `rewinds`, rings and cycles begin anew. */
@unmanaged
export class Prime<P> {

  @inline concerns<K>(): bool {
    return isDefined(changetype<K>(0).stream);
  }


  @inline otherwise<W>(step: Step, filter: usize, sample: usize, lane: u32): u32 {
    return primeOther<W>(step, filter, sample, lane);
  }


  @inline visit<S, W>(step: S, filter: usize, frame: usize, _target: usize, rewinds: u32): u32 {
    if (rewinds) State.of<S>(step, filter).position = 0;
    primeStep<P, S, W>(step, filter, frame);
    return rewinds;
  }


  @inline apply<K, S, W>(step: S, filter: usize, sample: usize, _target: usize, lane: u32): u32 {
    return changetype<PrimeOther>(0).apply<K, S, W>(step, filter, sample, 0, lane);
  }
}

/** Most filters need only the kernels that stream, so the others have a function of their own. */
@unmanaged
class PrimeOther {

  @inline concerns<K>(): bool {
    return isDefined(changetype<K>(0).prime) && !isDefined(changetype<K>(0).stream);
  }


  @inline apply<K, S, W>(step: S, filter: usize, sample: usize, _target: usize, lane: u32): u32 {
    if (isDefined(changetype<K>(0).prime)) changetype<K>(0).prime<S, W>(step, filter, lane, sample);
    return lane;
  }
}

function primeOther<W>(step: Step, filter: usize, sample: usize, lane: u32): u32 {
  return dispatch<PrimeOther, Step, W>(step, filter, sample, 0, lane);
}

/** Primes the groups that are due. */
function primeStep<P, S, W>(step: S, filter: usize, frame: usize): void {
  State.of<S>(step, filter).primed = Primed.steady;
  const width = step.lanes / groupsOf<P>(changetype<P>(filter));
  for (let lane: u32 = 0; lane < step.lanes; lane++) {
    const mark = marksOf<P>(filter) + 4 * (lane / width);
    if (load<u32>(mark) >= step.state) continue;
    dispatch<Prime<P>, S, W>(step, filter, frame + lane * sizeof<W>(), 0, lane);
    if (!((lane + 1) % width)) store<u32>(mark, step.state);
  }
}

/** Primes a step with a copy of the first frame that reaches it. The work buffer ends in room for that copy. */
@inline export function startItself<P, S, W>(step: S, filter: usize, frames: u32): void {
  if (State.of<S>(step, filter).primed | (<u32>!frames)) return;
  const setup = changetype<P>(filter);
  const bytes = step.lanes * sizeof<W>();
  const spare = filter + setup.bytes - bytes;
  for (let offset: usize = 0; offset < bytes; offset += sizeof<W>())
    store<W>(spare + offset, load<W>(filter + setup.work + offset));
  primeStep<P, S, W>(step, filter, spare);
}
