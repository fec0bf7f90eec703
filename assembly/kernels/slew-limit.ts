// y += clamp(x - y, -fall, rise); within those limits y becomes x exactly. Values: rise and fall, for one sample, each
// with a shift to the left that makes a word the change of a sum. State of each lane: y, as in `accumulator.ts`. NaN
// counts as 0, so that it causes no jump. y stays between 0 and its inputs, so words cannot overflow.
import { addTo, setSum, SUM_FRACTION_BITS } from "./accumulator";
import { flushEach } from "./flush";
import { inputAt, ordered, valueOf } from "./levels";
import { State } from "./step";

/** x - y, with all the digits that the state has. */
@inline function gapTo<W>(x: W, y: usize): W {
  if (isInteger<W>()) return (x << SUM_FRACTION_BITS) - load<W>(y);
  else if (sizeof<W>() == 4) return x - load<W>(y) - load<W>(y, 4);
  else return x - load<W>(y);
}


@inline function limitAt<S, W>(step: S, index: u32): W {
  if (isInteger<W>()) return valueOf<S, W>(step, index) << valueOf<S, W>(step, index + 1);
  else return valueOf<S, W>(step, index);
}


@inline function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const rise = limitAt<S, W>(step, 0);
  const drop = -limitAt<S, W>(step, 2);
  const states = State.of<S>(step, filter).values;
  const statesEnd = states + 2 * step.lanes * sizeof<W>();
  for (let left = frames; left; left--) {
    for (let y = states; y != statesEnd; y += 2 * sizeof<W>(), work += sizeof<W>()) {
      const x = ordered<W>(inputAt<S, W>(step, work));
      const gap = gapTo<W>(x, y);
      if (gap > rise || gap < drop) addTo<W>(y, gap > rise ? rise : drop);
      else setSum<W>(y, x);
      if (isInteger<W>()) store<W>(work, (load<W>(y) + (1 << (SUM_FRACTION_BITS - 1))) >> SUM_FRACTION_BITS);
      else store<W>(work, load<W>(y));
    }
  }
  return frames;
}


@unmanaged
export class SlewLimit {

  @inline get isSmall(): bool {
    return true;
  }


  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const x = ordered<W>(inputAt<S, W>(step, sample));
    setSum<W>(State.of<S>(step, filter).values + 2 * lane * sizeof<W>(), x);
    store<W>(sample, x);
  }


  @inline flush<S, W>(step: S, filter: usize): void {
    flushEach<W>(State.of<S>(step, filter).values, 2 * step.lanes);
  }
}
