// The root of the mean of the last `count` squares. States of each lane: five numbers, then a ring. In floats they are a
// `WindowSum`, and the output is infinite while a square that overflowed is in the window. In words, the first is an
// exact running sum. Values, for words: a shift s, with 2^s at least `count`, by which each square is rounded so that
// the sum stays under 2^62; and 2^s / count, with 30 fraction bits.
import { fill } from "../support/memory";
import { inputAt, magnitude, valueOf } from "./levels";
import { halfOf } from "./samples";
import { State } from "./step";
import { WindowSum } from "./window-sum";


@inline function laneBytes<S, W>(step: S): u32 {
  return <u32>offsetof<WindowSum<W>>() + step.count * sizeof<W>();
}


@inline function squareOf<S, W>(step: S, x: W): W {
  if (isInteger<W>()) return (x * x + halfOf(valueOf<S, W>(step, 0))) >> valueOf<S, W>(step, 0);
  else return x * x;
}

/** The word nearest to the root, found bit by bit. */
@inline function wordRoot(square: i64): i64 {
  let root: i64 = 0;
  for (let bit = (<i64>1) << min<i64>((65 - clz(square)) >> 1, 30); bit; bit >>= 1) {
    const trial = root | bit;
    if (trial * (trial - 1) < square) root = trial;
  }
  return root;
}


@inline function advance<S, W>(step: S, window: usize, position: u32, square: W): W {
  if (isInteger<W>()) {
    const oldest = window + offsetof<WindowSum<W>>() + position * sizeof<W>();
    const sum = load<W>(window) + square - load<W>(oldest);
    store<W>(window, sum);
    store<W>(oldest, square);
    const factor = valueOf<S, W>(step, 1);
    return wordRoot((((sum >> 31) * factor) << 1) + (((sum & i32.MAX_VALUE) * factor) >> 30));
  } else {
    const sum = step.count == 1 ? square : changetype<WindowSum<W>>(window).push(step.count, position, square);
    return sum == sum ? sqrt<W>(sum / <W>step.count) : <W>Infinity;
  }
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const state = State.of<S>(step, filter);
  const period = isInteger<W>() ? step.count : step.count & ~1;
  for (let left = frames; left; left--) {
    for (let window = state.values, lanes = step.lanes; lanes; lanes--, window += laneBytes<S, W>(step)) {
      const x = magnitude<W>(inputAt<S, W>(step, work));
      store<W>(work, advance<S, W>(step, window, state.position, squareOf<S, W>(step, x)));
      work += sizeof<W>();
    }
    if (++state.position >= period) state.position = 0;
  }
  return frames;
}


@unmanaged
export class Rms {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const state = State.of<S>(step, filter);
    const window = state.values + lane * laneBytes<S, W>(step);
    const x = magnitude<W>(inputAt<S, W>(step, sample));
    const square = squareOf<S, W>(step, x);
    store<W>(sample, x);
    if (isInteger<W>()) {
      store<W>(window, square * step.count);
      fill<W>(window + offsetof<WindowSum<W>>(), step.count, square);
    } else changetype<WindowSum<W>>(window).fill(step.count, state.position, square);
  }
}
