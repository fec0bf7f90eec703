// What the library and baked modules do alike. Each sees a handle as its own plan P: a class with the fields of
// `PlanField`, `gain`, `maySteadyStart`, and the methods `outputFrames`, `runChunk`, `runFrame`, `prime` and `tidy`.
import { Arithmetic, BlockFlag, FilterLayout, StepFlag } from "../abi/constants";
import { Status } from "../abi/status";
import { suitsFrameKernel } from "../filters/cascade";
import { State } from "../filters/step";
import { TIDY_FRAMES } from "../filters/tidy";
import { hasVectors } from "../support/numbers";
import { checkBuffer, clearWords, overlap } from "../support/memory";
import { checkFilter, Filter, FILTER_MAGIC } from "./filter";

/** Puts a filter in the state in which it was created. */
export function rest<P>(handle: usize): void {
  const plan = changetype<P>(handle);
  const filter = Filter.at(handle);
  clearWords(handle + plan.state, plan.work - plan.state);
  filter.held = 0;
  filter.clipped = 0;
  filter.starting = plan.flags & BlockFlag.steadyStart;
  filter.untilTidy = TIDY_FRAMES;
  filter.checkedFilter = 0;
}


@inline export function resetWith<P>(handle: usize): i32 {
  const status = checkFilter(handle);
  if (!status) rest<P>(handle);
  return -status;
}

function checkCall<P>(handle: usize, input: usize, output: usize, frames: i32): Status {
  const plan = changetype<P>(handle);
  let status = checkFilter(handle);
  if (status) return status;
  if (frames < 0) return Status.badFrameCount;
  const inputBytes = <u64>frames * plan.inputFrameBytes;
  const outputBytes = (plan.changesRate ? plan.outputFrames(frames) : <u64>frames) * plan.outputFrameBytes;
  if ((status = checkBuffer(input, inputBytes))) return status;
  if ((status = checkBuffer(output, outputBytes))) return status;
  const bytes = plan.bytes;
  if (overlap(handle, bytes, input, <usize>inputBytes)) return Status.overlappingBuffers;
  if (overlap(handle, bytes, output, <usize>outputBytes)) return Status.overlappingBuffers;
  const apart = (input ^ output) | (plan.growth ^ 1) | (plan.inputFrameBytes ^ plan.outputFrameBytes);
  if (apart) if (overlap(input, <usize>inputBytes, output, <usize>outputBytes)) return Status.overlappingBuffers;
  const filter = Filter.at(handle);
  // Where the rate changes, the output's length differs from call to call.
  filter.checkedFilter = select<usize>(0, handle, plan.changesRate | (<u32>!frames));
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

/** Makes `frame` the input that the filter has always had. */
export function startSteady<P>(handle: usize, frame: usize): void {
  const plan = changetype<P>(handle);
  const filter = Filter.at(handle);
  const held = filter.held;
  plan.prime(frame);
  filter.held = held;
  filter.starting = 0;
}

function tidy<P>(handle: usize): void {
  const plan = changetype<P>(handle);
  Filter.at(handle).untilTidy = TIDY_FRAMES;
  plan.tidy();
}


@inline export function processWith<P>(handle: usize, input: usize, output: usize, frames: i32): i32 {
  const plan = changetype<P>(handle);
  if (!wasChecked(handle, input, output, frames)) {
    const status = checkCall<P>(handle, input, output, frames);
    if (status | (<u32>!frames)) return -status;
  }
  const filter = Filter.at(handle);
  if (plan.maySteadyStart) if (filter.starting) startSteady<P>(handle, input);
  const tidies = plan.arithmetic != Arithmetic.i64;
  // Control loops call for each frame, and would spend more on the loop below than on filtering.
  if (suitsFrameKernel<P>(plan, frames)) {
    if (plan.fused) {
      plan.runFrame(input, output);
      if (tidies) if (!--filter.untilTidy) tidy<P>(handle);
      return 1;
    }
  }
  let written: u32 = 0;
  while (true) {
    let count = <u32>frames;
    // With many lanes, short chunks stay in the cache while one vector after another passes over them.
    if (hasVectors<f64>() ? !plan.fused || plan.lanes > 16 : !plan.fused) count = min(count, plan.chunkFrames);
    if (tidies) count = min(count, filter.untilTidy);
    const produced = plan.runChunk(input, output, count);
    written += produced;
    if (tidies) if (!(filter.untilTidy -= count)) tidy<P>(handle);
    if (!(frames -= count)) return written;
    input += count * plan.inputFrameBytes;
    output += produced * plan.outputFrameBytes;
  }
}

/**
 * For a step that starts itself and is about to get its first frames: a copy of the first of them, to prime it with.
 * Otherwise 0.
 */
@inline export function firstFrameOf<P, S, W>(step: S, handle: usize, frames: u32): usize {
  const plan = changetype<P>(handle);
  if (!(step.flags & StepFlag.startsItself) || !frames || State.of<S>(step, handle).primed) return 0;
  const bytes = plan.lanes * sizeof<W>();
  const spare = handle + plan.bytes - bytes;
  for (let offset: usize = 0; offset < bytes; offset += sizeof<W>())
    store<W>(spare + offset, load<W>(handle + plan.work + offset));
  return spare;
}
