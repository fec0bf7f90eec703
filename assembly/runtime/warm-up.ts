import { Filter } from "../abi/filter";
import { StepKind } from "../abi/kernels";
import { checkFilter } from "./handle";
import { Library } from "./library";
import { process } from "./process";

/** A downsampler has no use for `shape`, so its factor waits there. */
@inline function bypassDownsamplers(filter: Library, bypass: bool): void {
  for (let step = filter.firstStep; step != filter.stepsEnd; step = step.next) {
    if (step.kind != StepKind.Downsample) continue;
    if (bypass) step.shape = step.factor;
    step.factor = select<u32>(1, step.shape, bypass);
  }
}

/**
 * As `process`, but every frame reaches every step, and a flush comes due. So a few frames make an
 * interpreter compile all that the filter will run. The output is of no use, and the filter needs a reset afterwards.
 */
export function warmUp(filter: usize, input: usize, output: usize, frames: i32): i32 {
  const status = checkFilter(filter);
  if (status) return -status;
  Filter.at(filter).untilFlush = max(frames, 1);
  bypassDownsamplers(Library.at(filter), true);
  const result = process(filter, input, output, frames);
  bypassDownsamplers(Library.at(filter), false);
  return result;
}
