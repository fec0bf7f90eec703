// y[n] = y[n - 1] + factor·x[n], with native precision. States of each lane: the sum, and in f32 its carry.
// In f32, a sum that has overflowed is zeroed at the next flush, and the output saturates until then.
// In words, the sum has 64 bits, `shift` of them fraction bits, and saturates where y would reach 2^30.
// Values: the factor, and in words what its product is shifted down by.
import { largest } from "../support/numbers";
import { addCarried } from "./carry";
import { Primed, State } from "./step";


@inline function sumOf<S, W>(step: S, filter: usize, lane: u32): usize {
  return State.of<S>(step, filter).values + 2 * lane * sizeof<W>();
}


@inline function incrementOf<S, W>(step: S, x: W): W {
  if (isInteger<W>()) return (x * load<W>(step.values)) >> load<W>(step.values, 8);
  else return x * load<W>(step.values);
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): void {
  const limit = (<i64>0x3fffffff) << step.shift;
  for (; frames; frames--) {
    for (let lane: u32 = 0; lane < step.lanes; lane++, work += sizeof<W>()) {
      const state = sumOf<S, W>(step, filter, lane);
      const increment = incrementOf<S, W>(step, load<W>(work));
      if (isInteger<W>()) {
        store<W>(state, max(min(increment + load<W>(state), limit), -limit));
        store<W>(work, load<W>(state) >> step.shift);
      } else {
        store<W>(state, addCarried<W>(load<W>(state), increment, state + sizeof<W>()));
        store<W>(work, load<W>(state));
      }
    }
  }
}


@unmanaged
export class Integrator {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    filterFrames<S, W>(step, filter, work, frames);
    return frames;
  }

  /** It has no steady state, so it starts from zero, and later steps from its first output. */
  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    State.of<S>(step, filter).primed = Primed.fromZero;
    store<W>(sumOf<S, W>(step, filter, lane), 0);
    store<W>(sumOf<S, W>(step, filter, lane), 0, sizeof<W>());
    const increment = incrementOf<S, W>(step, load<W>(sample));
    if (isInteger<W>()) store<W>(sample, max<W>(min<W>(increment >> step.shift, 0x3fffffff), -0x3fffffff));
    else store<W>(sample, increment);
  }


  @inline flush<S, W>(step: S, filter: usize): void {
    for (let lane: u32 = 0; lane < step.lanes; lane++) {
      const state = sumOf<S, W>(step, filter, lane);
      if (max(abs(load<W>(state)), abs(load<W>(state, sizeof<W>()))) <= largest<W>()) continue;
      store<W>(state, 0);
      store<W>(state, 0, sizeof<W>());
    }
  }
}
