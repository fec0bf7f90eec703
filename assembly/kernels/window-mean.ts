// The mean of the last `count` samples, with native precision. States of each lane: five numbers, then a ring.
// In f32 they are a `WindowSum`; an overflow lasts while its samples are in the window, and the output saturates.
// In words, the first is an exact 64-bit running sum, which cannot overflow. Small processors divide slowly, so
// y = ((sum >> sumShift)·reciprocal) >> shift. Values: sumShift, which makes the sum a word, and reciprocal.
import { fill } from "../support/memory";
import { State } from "./step";
import { WindowSum } from "./window-sum";


@inline function windowOf<S, W>(step: S, filter: usize, lane: u32): usize {
  return State.of<S>(step, filter).values + lane * (<u32>offsetof<WindowSum<W>>() + step.count * sizeof<W>());
}


@inline function meanOfWords<S>(step: S, sum: i64): i64 {
  return ((sum >> load<i64>(step.values)) * load<i64>(step.values, 8)) >> step.shift;
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): void {
  const state = State.of<S>(step, filter);
  const count = step.count;
  const period = isInteger<W>() ? count : count & ~1;
  if (!period) return;
  const stride = step.lanes * sizeof<W>();
  for (let lane: u32 = 0; lane < step.lanes; lane++, work += sizeof<W>()) {
    const window = windowOf<S, W>(step, filter, lane);
    let position = state.position;
    for (let sample = work, end = work + frames * stride; sample != end; sample += stride) {
      const x = load<W>(sample);
      if (isInteger<W>()) {
        const oldest = window + offsetof<WindowSum<W>>() + position * sizeof<W>();
        const sum = x - load<W>(oldest) + load<W>(window);
        store<W>(window, sum);
        store<W>(oldest, x);
        store<W>(sample, meanOfWords<S>(step, sum));
      } else store<W>(sample, changetype<WindowSum<W>>(window).push(count, position, x) / <W>count);
      if (++position == period) position = 0;
    }
  }
  state.position = (state.position + frames) % period;
}


@unmanaged
export class WindowMean {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    filterFrames<S, W>(step, filter, work, frames);
    return frames;
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const window = windowOf<S, W>(step, filter, lane);
    const x = load<W>(sample);
    if (isInteger<W>()) {
      store<W>(window, x * step.count);
      fill<W>(window + offsetof<WindowSum<W>>(), step.count, x);
      store<W>(sample, meanOfWords<S>(step, x * step.count));
    } else changetype<WindowSum<W>>(window).fill(step.count, State.of<S>(step, filter).position, x);
  }
}
