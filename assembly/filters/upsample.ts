// Puts factor - 1 zeros after each frame and filters the result, without multiplying the zeros.
// Values: the taps p, p + factor, p + 2·factor, ... of each phase p. Slots: each lane's history.
import { narrow } from "../support/numbers";
import { convolve, remember, ringBytes } from "./history";
import { phaseTaps, State } from "./step";

export namespace Upsample {
  export function run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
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
      let newest = state.slots + ring + state.position;
      for (let lane = work; lane < work + stride; lane += sizeof<W>(), input += sizeof<W>(), newest += 2 * ring) {
        remember<W>(newest, ring, load<W>(input));
        for (let phase: u32 = 0; phase < step.factor; phase++) {
          const sum = convolve<W, W>(step.values + phase * taps * sizeof<W>(), taps, newest, 0);
          store<W>(lane + phase * stride, narrow<W>(sum, step.shift));
        }
      }
      state.position = (state.position + sizeof<W>()) % ring;
    }
    return frames * step.factor;
  }
}
