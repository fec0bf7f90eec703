// The median of the last `count` samples; for an even count, the mean of the middle two, which in words
// is their sum shifted down by `shift`.
// States of each lane: those samples as a ring, then the same in rising order. It picks among its inputs, in any
// arithmetic, so nothing overflows.
import { fill } from "../support/memory";
import { ordered } from "./levels";
import { State } from "./step";


@inline function meanOfTwo<S, W>(step: S, upper: W, lower: W): W {
  if (isInteger<W>()) return (upper + lower) >> step.shift;
  else return upper * 0.5 + lower * 0.5;
}

/** Finds `old` by bisection, and slides its neighbours over it until the gap is where `x` belongs. */
@inline export function replace<W>(sorted: usize, count: u32, old: W, x: W): void {
  let gap = sorted;
  for (let span = count; span > 1; span -= span >> 1) {
    const middle = gap + (span >> 1) * sizeof<W>();
    if (load<W>(middle) <= old) gap = middle;
  }
  const last = sorted + (count - 1) * sizeof<W>();
  for (; gap < last && load<W>(gap, sizeof<W>()) < x; gap += sizeof<W>()) store<W>(gap, load<W>(gap, sizeof<W>()));
  for (; gap > sorted && load<W>(gap - sizeof<W>()) > x; gap -= sizeof<W>()) store<W>(gap, load<W>(gap - sizeof<W>()));
  store<W>(gap, x);
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const state = State.of<S>(step, filter);
  const ringBytes = step.count * sizeof<W>();
  for (let left = frames; left; left--) {
    for (let ring = state.values, lanes = step.lanes; lanes; lanes--, ring += 2 * ringBytes, work += sizeof<W>()) {
      const x = ordered<W>(load<W>(work));
      replace<W>(ring + ringBytes, step.count, load<W>(ring + state.position), x);
      store<W>(ring + state.position, x);
      const middle = ring + ringBytes + (step.count >> 1) * sizeof<W>();
      let y = load<W>(middle);
      if (!(step.count & 1)) y = meanOfTwo<S, W>(step, y, load<W>(middle - sizeof<W>()));
      store<W>(work, y);
    }
    state.position = (state.position + sizeof<W>()) % ringBytes;
  }
  return frames;
}


@unmanaged
export class Median {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const ring = State.of<S>(step, filter).values + 2 * lane * step.count * sizeof<W>();
    fill<W>(ring, 2 * step.count, ordered<W>(load<W>(sample)));
    if (isInteger<W>())
      if (!(step.count & 1)) store<W>(sample, meanOfTwo<S, W>(step, load<W>(sample), load<W>(sample)));
  }
}
