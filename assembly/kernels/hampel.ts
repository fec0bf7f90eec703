// The middle one of the last `count` samples, or their median m if it lies more than limit·d from m, where d is the
// median of |x - m|. Values: the limit and, for words, its shift. States: as a median's. It picks among its inputs. A
// difference of words has 33 bits, but d is at most half their range, so its product is of two words.
import { ordered, timesFactor, valueOf } from "./levels";
import { Median, replace } from "./median";
import { State } from "./step";

/** Deviations grow both ways from the median, so d is where a merge of the two sides stands after `count` / 2 steps. */
@inline function medianDeviation<W>(middle: usize, count: u32): W {
  const median = load<W>(middle);
  let below = middle - sizeof<W>();
  let above = middle + sizeof<W>();
  let deviation: W = 0;
  for (let left = (count - 1) >> 1; left; left--) {
    const down = median - load<W>(below);
    deviation = load<W>(above) - median;
    if (down < deviation) {
      deviation = down;
      below -= sizeof<W>();
    } else above += sizeof<W>();
  }
  return deviation;
}


@inline function allowance<S, W>(step: S, deviation: W): W {
  if (isInteger<W>()) return timesFactor<S>(step, 0, deviation);
  else return valueOf<S, W>(step, 0) * deviation;
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const state = State.of<S>(step, filter);
  const ringBytes = step.count * sizeof<W>();
  const halfBytes = (step.count >> 1) * sizeof<W>();
  for (let left = frames; left; left--) {
    const oldest = state.position;
    state.position = (oldest + sizeof<W>()) % ringBytes;
    const centre = (state.position + halfBytes) % ringBytes;
    for (let ring = state.values, lanes = step.lanes; lanes; lanes--, ring += 2 * ringBytes, work += sizeof<W>()) {
      const x = ordered<W>(load<W>(work));
      replace<W>(ring + ringBytes, step.count, load<W>(ring + oldest), x);
      store<W>(ring + oldest, x);
      const middle = ring + ringBytes + halfBytes;
      const most = allowance<S, W>(step, medianDeviation<W>(middle, step.count));
      const y = load<W>(ring + centre);
      store<W>(work, abs<W>(y - load<W>(middle)) > most ? load<W>(middle) : y);
    }
  }
  return frames;
}


@unmanaged
export class Hampel {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    changetype<Median>(0).prime<S, W>(step, filter, lane, sample);
  }
}
