// The median of the last `count` samples; for an even count, which only floats run, the mean of the middle two.
// Slots of each lane: those samples as a ring, then the same in rising order.
import { fill } from "./history";
import { State } from "./step";

/** An earlier step may have overflowed, and NaN has no place in an order. */
@inline function ordered<W>(x: W): W {
  return x == x ? x : 0;
}

/** Finds `old` by bisection, and slides its neighbours over it until the gap is where `x` belongs. */
@inline function replace<W>(sorted: usize, count: u32, old: W, x: W): void {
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

export namespace Median {
  export function run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    const state = State.of<S>(step, filter);
    const ringBytes = step.count * sizeof<W>();
    for (let left = frames; left; left--) {
      for (let ring = state.slots, lanes = step.lanes; lanes; lanes--, ring += 2 * ringBytes, work += sizeof<W>()) {
        const x = ordered<W>(load<W>(work));
        replace<W>(ring + ringBytes, step.count, load<W>(ring + state.position), x);
        store<W>(ring + state.position, x);
        const middle = ring + ringBytes + (step.count >> 1) * sizeof<W>();
        let y = load<W>(middle);
        if (isFloat<W>()) if (!(step.count & 1)) y = y * 0.5 + load<W>(middle - sizeof<W>()) * 0.5;
        store<W>(work, y);
      }
      state.position = (state.position + sizeof<W>()) % ringBytes;
    }
    return frames;
  }

  export function prime<S, W>(step: S, filter: usize, frame: usize): void {
    const slots = State.of<S>(step, filter).slots;
    for (let lane: u32 = 0; lane < step.lanes; lane++)
      fill<W>(
        slots + 2 * lane * step.count * sizeof<W>(),
        2 * step.count,
        ordered<W>(load<W>(frame + lane * sizeof<W>())),
      );
  }
}
