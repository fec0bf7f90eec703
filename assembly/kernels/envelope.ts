// y += α·(|x| - y), where α is `attack` while |x| > y and else `release`. Values: each α and, for words, its shift,
// which leaves the product with the fraction bits of a sum. State of each lane: y, as in `accumulator.ts`. α is at most
// 1, so y stays between 0 and the largest |x|, and words cannot overflow.
import { addTo, setSum, sumAt } from "./accumulator";
import { flushEach } from "./flush";
import { inputAt, magnitude, timesFactor, valueOf } from "./levels";
import { State } from "./step";


@inline function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const states = State.of<S>(step, filter).values;
  const statesEnd = states + 2 * step.lanes * sizeof<W>();
  for (let left = frames; left; left--) {
    for (let y = states; y != statesEnd; y += 2 * sizeof<W>(), work += sizeof<W>()) {
      const gap = magnitude<W>(inputAt<S, W>(step, work)) - sumAt<W>(y);
      const alpha: u32 = gap > 0 ? 0 : 2;
      if (isInteger<W>()) addTo<W>(y, timesFactor<S>(step, alpha, gap));
      else addTo<W>(y, valueOf<S, W>(step, alpha) * gap);
      store<W>(work, sumAt<W>(y));
    }
  }
  return frames;
}


@unmanaged
export class Envelope {

  @inline get isSmall(): bool {
    return true;
  }


  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const y = magnitude<W>(inputAt<S, W>(step, sample));
    setSum<W>(State.of<S>(step, filter).values + 2 * lane * sizeof<W>(), y);
    store<W>(sample, y);
  }


  @inline flush<S, W>(step: S, filter: usize): void {
    flushEach<W>(State.of<S>(step, filter).values, 2 * step.lanes);
  }
}
