// The sum of the last `count` floats, at a constant cost and without subtracting: so it cannot drift, and a spike or an
// overflow leaves no trace once it has gone. The ring is two blocks of half the length. The window is then the end of
// the block being overwritten, the whole of the other, and the start of the new one. While one block fills, the other
// is turned, from its end backwards, into sums up to its end.
import { addCarried } from "./carry";

/** Of one lane. The ring follows it. */
@unmanaged
export class WindowSum<W> {
  /** Of the new block so far. */
  prefix: W;
  prefixCarry: W;
  /** Of the other block, from where it has been turned to its end. */
  suffix: W;
  suffixCarry: W;
  /** Of the whole other block. */
  previous: W;


  @inline private ring(index: u32): usize {
    return changetype<usize>(this) + offsetof<WindowSum<W>>() + index * sizeof<W>();
  }

  /** Takes x in at `position`, which runs from 0 to `count & ~1`, and returns the sum. `count` is 2 or more. */
  @inline push(count: u32, position: u32, x: W): W {
    const half = count >> 1;
    const filled = position < half ? position : position - half;
    const isLast = filled + 1 == half;
    const oldest: W = count & 1 ? load<W>(this.ring(position)) : isLast ? 0 : load<W>(this.ring(position + 1));
    store<W>(this.ring(position), x);
    const address = changetype<usize>(this);
    const prefix = addCarried<W>(this.prefix, x, address + offsetof<WindowSum<W>>("prefixCarry"));
    const turned = this.ring(2 * half - 1 - position);
    const suffix = addCarried<W>(this.suffix, load<W>(turned), address + offsetof<WindowSum<W>>("suffixCarry"));
    store<W>(turned, suffix);
    const sum = oldest + this.previous + prefix;
    this.prefix = prefix;
    this.suffix = suffix;
    if (isLast) {
      this.previous = prefix;
      this.prefix = this.prefixCarry = this.suffix = this.suffixCarry = 0;
    }
    return sum;
  }

  /** Makes x all that the lane has had, with the next to come at `position`. */
  @inline fill(count: u32, position: u32, x: W): void {
    const half = count >> 1;
    const filled = position < half ? position : position - half;
    this.prefix = this.suffix = filled ? x * <W>filled : 0;
    this.prefixCarry = this.suffixCarry = 0;
    this.previous = x * <W>half;
    for (let index: u32 = 0; index < half; index++) {
      const toEnd = x * <W>(half - index);
      store<W>(this.ring(position - filled + index), index < filled ? x : toEnd);
      store<W>(this.ring(half - position + filled + index), index < half - filled ? x : toEnd);
    }
  }
}
