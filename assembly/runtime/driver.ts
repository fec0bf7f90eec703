// What the library and baked modules do alike. Each sees a handle as its own setup P: a class with the fields of
// `SetupField` and `SetupByte`, `gain`, `maySteadyStart`, `firstStep`, `finalStep`, and these methods:
//   withNumber<A>     calls the action A with the filter's number type
//   eachStep<A, W>    lets A visit the steps in order; `onlyStep` does so for a filter of one step
//   outputFrames      what the steps would make of so many frames
import { Arithmetic, FilterLayout } from "../abi/constants";
import { Filter, FILTER_MAGIC, Start } from "../abi/filter";
import { Status } from "../abi/status";
import { FLUSH_FRAMES } from "../kernels/flush";
import { checkBuffer, clearWords, overlap } from "../support/memory";
import { hasVectors } from "../support/numbers";
import { Stream, StreamFrame, suitsFrameKernel } from "./actions";
import { flush } from "./flush";
import { checkFilter } from "./handle";
import { runChunk } from "./passes";
import { start } from "./start";

/** Puts a filter in the state in which it was created. */
export function clearState<P>(handle: usize): void {
  const setup = changetype<P>(handle);
  const filter = Filter.at(handle);
  clearWords(handle + setup.state, setup.work - setup.state);
  filter.held = 0;
  filter.clipped = 0;
  filter.limited = 0;
  filter.starting = setup.flags & (Start.steady | Start.selfStarting);
  filter.untilFlush = FLUSH_FRAMES;
  filter.checkedFilter = 0;
}


@inline export function resetWith<P>(handle: usize): i32 {
  const status = checkFilter(handle);
  if (!status) clearState<P>(handle);
  return -status;
}

function checkCall<P>(handle: usize, input: usize, output: usize, frames: i32): Status {
  const setup = changetype<P>(handle);
  let status = checkFilter(handle);
  if (status) return status;
  if (frames < 0) return Status.badFrameCount;
  const inputBytes = <u64>frames * setup.inputFrameBytes;
  const outputBytes = (setup.changesRate ? setup.outputFrames(frames) : <u64>frames) * setup.outputFrameBytes;
  if ((status = checkBuffer(input, inputBytes))) return status;
  if ((status = checkBuffer(output, outputBytes))) return status;
  const bytes = setup.bytes;
  if (overlap(handle, bytes, input, <usize>inputBytes)) return Status.overlappingBuffers;
  if (overlap(handle, bytes, output, <usize>outputBytes)) return Status.overlappingBuffers;
  const apart = (input ^ output) | (setup.growth ^ 1) | (setup.inputFrameBytes ^ setup.outputFrameBytes);
  if (apart) if (overlap(input, <usize>inputBytes, output, <usize>outputBytes)) return Status.overlappingBuffers;
  const filter = Filter.at(handle);
  // Where the rate changes, the output's length differs from call to call.
  filter.checkedFilter = select<usize>(0, handle, (<u32>setup.changesRate) | (<u32>!frames));
  filter.checkedInput = input;
  filter.checkedOutput = output;
  filter.checkedFrames = frames;
  return Status.ok;
}


@inline function wasChecked(handle: usize, input: usize, output: usize, frames: i32): bool {
  // Address 0 holds no magic, so it can stand in for a handle past the memory's end.
  const filter = Filter.at(
    select<usize>(handle, 0, handle <= ((<usize>memory.size()) << 16) - FilterLayout.headerBytes),
  );
  const addresses = (filter.checkedFilter ^ handle) | (filter.checkedInput ^ input) | (filter.checkedOutput ^ output);
  return !(addresses | (filter.magic ^ FILTER_MAGIC) | (filter.checkedFrames ^ frames));
}

/** Constant where it is false, so that a baked module drops the code for starts. */
@inline function mayStart<P>(setup: P): bool {
  return setup.maySteadyStart || (setup.flags & Start.selfStarting) != 0;
}


@inline export function processWith<P>(handle: usize, input: usize, output: usize, frames: i32): i32 {
  const setup = changetype<P>(handle);
  if (!wasChecked(handle, input, output, frames)) {
    const status = checkCall<P>(handle, input, output, frames);
    if (status | (<u32>!frames)) return -status;
  }
  const filter = Filter.at(handle);
  const flushes = ((1 << Arithmetic.f64) | (1 << Arithmetic.f32)) & (1 << setup.arithmetic);
  // Control loops call for each frame, and would spend more on the loop below than on filtering.
  if (suitsFrameKernel<P>(frames, setup)) {
    if (setup.fused) {
      if (mayStart<P>(setup)) if (filter.starting) start<P>(handle, input, 1);
      setup.withNumber<StreamFrame>(input, output, 1);
      if (flushes) if (!--filter.untilFlush) flush<P>(handle);
      return 1;
    }
  }
  let written: u32 = 0;
  while (true) {
    let count = <u32>frames;
    // With many lanes, short chunks stay in the cache while one vector after another passes over them.
    if (hasVectors<f64>() ? !setup.fused || setup.lanes > 16 : !setup.fused) count = min(count, setup.chunkFrames);
    if (flushes) count = min(count, filter.untilFlush);
    if (mayStart<P>(setup)) if (filter.starting) count = start<P>(handle, input, count);
    let produced = count;
    if (setup.fused) setup.withNumber<Stream>(input, output, count);
    else produced = runChunk<P>(handle, input, output, count);
    written += produced;
    if (flushes) if (!(filter.untilFlush -= count)) flush<P>(handle);
    if (!(frames -= count)) return written;
    input += count * setup.inputFrameBytes;
    output += produced * setup.outputFrameBytes;
  }
}
