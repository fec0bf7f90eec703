import { Status } from "../abi/status";
import { dispatch } from "./kernel-table";
import { checkFilter } from "./handle";

/** Counts the index down at each tunable step, and tunes the one at which it is 0. */
@unmanaged
class Tune {

  @inline concerns<K>(): bool {
    return isDefined(changetype<K>(0).tune);
  }


  @inline withNumber<P, W>(filter: usize, bits: usize, _target: usize, index: u32): u32 {
    return changetype<P>(filter).eachStep<Tune, W>(bits, 0, index);
  }


  @inline visit<S, W>(step: S, filter: usize, bits: usize, target: usize, index: u32): u32 {
    return dispatch<Tune, S, W>(step, filter, bits, target, index);
  }


  @inline apply<K, S, W>(step: S, filter: usize, bits: usize, _target: usize, index: u32): u32 {
    if (isDefined(changetype<K>(0).tune)) {
      if (!index) changetype<K>(0).tune<S, W>(step, filter, <i32>bits);
      return index - 1;
    } else return index;
  }
}

/** `pz_tune`. P is the filter's setup, as in `driver.ts`. */
@inline export function tuneWith<P>(filter: usize, index: i32, hertz: f32): i32 {
  const status = checkFilter(filter);
  if (status) return -status;
  if (index < 0) return -Status.badIndex;
  return <i32>changetype<P>(filter).withNumber<Tune>(reinterpret<u32>(hertz), 0, index) < 0 ? 0 : -Status.badIndex;
}
