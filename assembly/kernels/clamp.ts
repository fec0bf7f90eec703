// min(max(x, low), high), of every `count`th number: a real signal in a complex filter has idle lanes, which stay 0.
// Values: low, high. An absent one is infinite, or the end of a word's range. NaN counts as 0, so that the output is
// always within the two. It picks among its input and its values, so nothing overflows.
import { inputAt, ordered, valueOf } from "./levels";


@inline function filterNumbers<S, W>(step: S, sample: usize, numbers: u32): void {
  const low = valueOf<S, W>(step, 0);
  const high = valueOf<S, W>(step, 1);
  for (const end = sample + numbers * sizeof<W>(); sample < end; sample += step.count * sizeof<W>()) {
    const x = ordered<W>(inputAt<S, W>(step, sample));
    store<W>(sample, x < low ? low : x > high ? high : x);
  }
}


@unmanaged
export class Clamp {

  @inline get isSmall(): bool {
    return true;
  }


  @inline run<S, W>(step: S, _filter: usize, work: usize, frames: u32): u32 {
    filterNumbers<S, W>(step, work, frames * step.lanes);
    return frames;
  }


  @inline prime<S, W>(step: S, _filter: usize, lane: u32, sample: usize): void {
    filterNumbers<S, W>(step, sample, <u32>!(lane & (step.count - 1)));
  }
}
