// Puts factor - 1 zeros after each frame and filters the result, without multiplying the zeros.
// Values: the taps p, p + factor, p + 2·factor, ... of each phase p. States: each lane's history.
// Number formats and overflow are as in `fir.ts`.
import { dropFraction } from "../../support/numbers";
import { convolve, fillHistory, remember, ringBytes } from "./history";
import { phaseTaps, State } from "../step";

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const state = State.of<S>(step, filter);
  const stride = step.lanes * sizeof<W>();
  const taps = phaseTaps(step.count, step.factor);
  const ring = ringBytes<W>(taps);
  // The input moves to the end of the output's room, where each number is read before it is overwritten.
  const end = work + frames * step.factor * stride;
  let input = end;
  for (let from = work + frames * stride; from != work;)
    store<W>((input -= sizeof<W>()), load<W>((from -= sizeof<W>())));
  for (; input != end; work += step.factor * stride) {
    let newest = state.values + ring + state.position;
    for (let lane = work; lane < work + stride; lane += sizeof<W>(), input += sizeof<W>(), newest += 2 * ring) {
      remember<W>(newest, ring, load<W>(input));
      for (let phase: u32 = 0; phase < step.factor; phase++) {
        const sum = convolve<W, W>(step.values + phase * taps * sizeof<W>(), taps, newest, 0, false);
        store<W>(lane + phase * stride, dropFraction<W>(sum, step.shift));
      }
    }
    state.position = (state.position + sizeof<W>()) % ring;
  }
  return frames * step.factor;
}


@unmanaged
export class Upsample {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }

  /** The phases differ a little in gain; later steps start from their mean. */
  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const newest = fillHistory<S, W>(step, filter, lane, load<W>(sample));
    const taps = phaseTaps(step.count, step.factor);
    let first: W = 0;
    // Differences, since a sum of the outputs could overflow.
    let excess: W = 0;
    for (let phase: u32 = 0; phase < step.factor; phase++) {
      const y = dropFraction<W>(
        convolve<W, W>(step.values + phase * taps * sizeof<W>(), taps, newest, 0, false),
        step.shift,
      );
      if (phase) excess += y - first;
      else first = y;
    }
    store<W>(sample, step.factor == 1 ? first : first + excess / <W>step.factor);
  }
}
