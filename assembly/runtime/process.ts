import { Status } from "../abi/status";
import { processWith } from "./driver";
import { checkFilter } from "./handle";
import { Library } from "./library";

export function process(filter: usize, input: usize, output: usize, frames: i32): i32 {
  return processWith<Library>(filter, input, output, frames);
}

/** How many frames the next `process` would write. */
export function outputFrames(filter: usize, frames: i32): i32 {
  const status = checkFilter(filter);
  if (status) return -status;
  const result = Library.at(filter).outputFrames(frames);
  return frames < 0 || result > <u64>i32.MAX_VALUE ? -Status.badFrameCount : <i32>result;
}
