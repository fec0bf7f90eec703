// The 1€ filter, with its speed in levels a sample:
//   speed += derivativeAlpha·(x - y - speed);  u = beta·|speed|;  y += (alpha + u)/(1 + u)·(x - y)
// which is w/(1 + w) for w = 2π·cutoff/rate, with the part that does not move taken out. Values: derivativeAlpha,
// alpha and beta, each with a shift for words, then 1 - alpha for words. States of each lane: y and the speed, as in
// `accumulator.ts`. With words, x - y has 33 bits, so the speed is kept halved, and a 32-bit processor takes the
// products of a difference apart. Neither state passes what it follows, so words cannot overflow.
import { addTo, setSum, sumAt } from "./accumulator";
import { flushEach } from "./flush";
import { inputAt, magnitude, timesFactor, valueOf } from "./levels";
import { State } from "./step";

const ONE: i64 = 1 << 30;

/** u/(1 + u), both with 30 fraction bits, without a division. */
@inline function shareOf(u: i64): i64 {
  const excess = 33 - clz(ONE + u);
  const divisor = (ONE + u) >> excess;
  // The line 24/17 - 8/17·divisor is within 1/17 of the reciprocal, and each of Newton's steps squares that error.
  let reciprocal = 1515870810 - ((505290270 * divisor) >> 30);
  for (let left = 3; left; left--) reciprocal += (reciprocal * (ONE - ((divisor * reciprocal) >> 30))) >> 30;
  return min(((u >> excess) * reciprocal) >> 30, ONE);
}


@inline function followWord<S>(step: S, x: i64, y: usize, speed: usize): void {
  const gap = x - sumAt<i64>(y);
  addTo<i64>(speed, timesFactor<S>(step, 0, (gap >> 1) - sumAt<i64>(speed)));
  const share = shareOf(timesFactor<S>(step, 4, magnitude<i64>(sumAt<i64>(speed))));
  addTo<i64>(y, timesFactor<S>(step, 2, gap) + ((valueOf<S, i64>(step, 6) * share) >> 30) * gap);
}


@inline function followFloat<S, W>(step: S, x: W, y: usize, speed: usize): void {
  const gap = x - load<W>(y);
  addTo<W>(speed, valueOf<S, W>(step, 0) * (gap - load<W>(speed)));
  const u = valueOf<S, W>(step, 4) * abs<W>(load<W>(speed));
  addTo<W>(y, ((valueOf<S, W>(step, 2) + u) / (1 + u)) * gap);
}


@inline function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const states = State.of<S>(step, filter).values;
  const statesEnd = states + 4 * step.lanes * sizeof<W>();
  for (let left = frames; left; left--) {
    for (let y = states; y != statesEnd; y += 4 * sizeof<W>(), work += sizeof<W>()) {
      const x = inputAt<S, W>(step, work);
      if (isInteger<W>()) followWord<S>(step, x, y, y + 2 * sizeof<W>());
      else followFloat<S, W>(step, x, y, y + 2 * sizeof<W>());
      store<W>(work, sumAt<W>(y));
    }
  }
  return frames;
}


@unmanaged
export class OneEuro {

  @inline get isSmall(): bool {
    return true;
  }


  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const y = State.of<S>(step, filter).values + 4 * lane * sizeof<W>();
    const x = inputAt<S, W>(step, sample);
    setSum<W>(y, x);
    store<u64>(y, 0, 2 * sizeof<W>());
    store<W>(sample, x);
  }


  @inline flush<S, W>(step: S, filter: usize): void {
    flushEach<W>(State.of<S>(step, filter).values, 4 * step.lanes);
  }
}
