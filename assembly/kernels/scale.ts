// factor·x + offset, of every `count`th number: a real signal in a complex filter has idle lanes, which stay 0.
// Values: the factor, its shift, and the offset. With words, the shift rounds the product to the output's scale, which
// leaves room for its bound. Floats have no shift, and may overflow.
import { valueOf } from "./levels";
import { halfOf } from "./samples";


@inline function filterNumbers<S, W>(step: S, sample: usize, numbers: u32): void {
  const factor = valueOf<S, W>(step, 0);
  const shift = valueOf<S, W>(step, 1);
  const offset = valueOf<S, W>(step, 2);
  for (const end = sample + numbers * sizeof<W>(); sample < end; sample += step.count * sizeof<W>()) {
    let product = factor * load<W>(sample);
    if (isInteger<W>()) product = (product + halfOf(shift)) >> shift;
    store<W>(sample, product + offset);
  }
}


@unmanaged
export class Scale {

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
