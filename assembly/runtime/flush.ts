// Flushes decayed and overflowed recursions to zero. P is the filter's setup, as in `driver.ts`.
import { Filter } from "../abi/filter";
import { FLUSH_FRAMES } from "../kernels/flush";
import { Step } from "../kernels/step";
import { dispatch } from "./kernel-table";

/** Most filters need only the kernels that stream, so the others have a function of their own. */
@unmanaged
class Flush {

  @inline concerns<K>(): bool {
    return isDefined(changetype<K>(0).stream);
  }


  @inline otherwise<W>(step: Step, filter: usize, _source: usize, count: u32): u32 {
    flushOther(step, filter, sizeof<W>());
    return count;
  }


  @inline withNumber<P, W>(filter: usize, _source: usize, _target: usize, count: u32): u32 {
    if (isFloat<W>()) flushSteps<P, W>(filter);
    return count;
  }


  @inline visit<S, W>(step: S, filter: usize, source: usize, target: usize, count: u32): u32 {
    return dispatch<Flush, S, W>(step, filter, source, target, count);
  }


  @inline apply<K, S, W>(step: S, filter: usize, _source: usize, _target: usize, count: u32): u32 {
    if (isDefined(changetype<K>(0).flush)) changetype<K>(0).flush<S, W>(step, filter);
    return count;
  }
}


@unmanaged
class FlushOther {

  @inline concerns<K>(): bool {
    return isDefined(changetype<K>(0).flush) && !isDefined(changetype<K>(0).stream);
  }


  @inline apply<K, S, W>(step: S, filter: usize, source: usize, target: usize, count: u32): u32 {
    return changetype<Flush>(0).apply<K, S, W>(step, filter, source, target, count);
  }
}

function flushOther(step: Step, filter: usize, numberBytes: u32): void {
  if (numberBytes == 4) dispatch<FlushOther, Step, f32>(step, filter, 0, 0, 0);
  else dispatch<FlushOther, Step, f64>(step, filter, 0, 0, 0);
}

function flushSteps<P, W>(filter: usize): void {
  changetype<P>(filter).eachStep<Flush, W>(0, 0, 0);
}

export function flush<P>(handle: usize): void {
  Filter.at(handle).untilFlush = FLUSH_FRAMES;
  changetype<P>(handle).withNumber<Flush>(0, 0, 0);
}
