// The mean of the last `count` samples, from a running sum. Slots of each lane: that sum, a second sum of only the
// samples since the ring last wrapped, and the ring. At each wrap the second replaces the first, so errors cannot
// pile up. An i64 mean gains `shift` fraction bits.
import { fill } from "./history";
import { State } from "./step";


@inline function mean<W>(sum: W, count: W, shift: i64): W {
  if (isInteger<W>()) return (sum << shift) / count;
  else return sum / count;
}

export namespace Average {
  export function run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    const state = State.of<S>(step, filter);
    const stride = step.lanes * sizeof<W>();
    const count = <W>step.count;
    const shift = <i64>step.shift;
    let ring = state.slots + 2 * sizeof<W>();
    for (let lane = work; lane < work + stride; lane += sizeof<W>()) {
      const sums = ring - 2 * sizeof<W>();
      const ringEnd = ring + step.count * sizeof<W>();
      let sum = load<W>(sums);
      let fresh = load<W>(sums, sizeof<W>());
      let oldest = ring + state.position * sizeof<W>();
      for (let sample = lane, end = lane + frames * stride; sample != end; sample += stride) {
        const x = load<W>(sample);
        sum += x - load<W>(oldest);
        fresh += x;
        store<W>(oldest, x);
        if ((oldest += sizeof<W>()) == ringEnd) {
          oldest = ring;
          sum = fresh;
          fresh = 0;
        }
        store<W>(sample, mean<W>(sum, count, shift));
      }
      store<W>(sums, sum);
      store<W>(sums, fresh, sizeof<W>());
      ring = ringEnd + 2 * sizeof<W>();
    }
    state.position = (state.position + frames) % step.count;
    return frames;
  }


  @inline export function prime<S, W>(step: S, filter: usize, frame: usize): void {
    const state = State.of<S>(step, filter);
    state.position = 0;
    let slots = state.slots;
    for (let left = step.lanes; left; left--, frame += sizeof<W>(), slots += (step.count + 2) * sizeof<W>()) {
      const sum = load<W>(frame) * <W>step.count;
      store<W>(slots, sum);
      store<W>(slots, 0, sizeof<W>());
      fill<W>(slots + 2 * sizeof<W>(), step.count, load<W>(frame));
      store<W>(frame, mean<W>(sum, <W>step.count, step.shift));
    }
  }
}
