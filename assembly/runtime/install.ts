// Turns a finished block into a filter.
import { Arithmetic, Block, BlockFlag, Content, FilterLayout, Format } from "../abi/constants";
import { Header } from "../abi/header";
import { Status } from "../abi/status";
import { Step } from "../filters/step";
import { checkBuffer, copyWords, overlap } from "../support/memory";
import { checkHeader, checkSteps } from "./block";
import { Filter, FILTER_MAGIC } from "./filter";
import { lanesOf, layout } from "./layout";
import { Library } from "./library";
import { rest } from "./driver";

export function sizeOfFinished(header: Header): i32 {
  const status = checkHeader(header);
  if (status) return -status;
  if (header.content != Content.steps) return -Status.needsDesign;
  return checkSteps(header);
}

/** Whether a caller's buffer can take the `size` bytes that a block needs; a negative size is a status. */
export function checkRoom(buffer: usize, length: u32, size: i32, header: Header): Status {
  if (size < 0) return -size;
  const status = checkBuffer(buffer, length);
  if (status) return status;
  if (length < <u32>size) return Status.outOfMemory;
  return overlap(buffer, size, changetype<usize>(header), header.bytes) ? Status.overlappingBuffers : Status.ok;
}

/** Follows `sizeOfFinished`, which gave `size`. The block may lie in the buffer, with its steps in their place. */
export function install(buffer: usize, size: u32, header: Header): void {
  const filter = Filter.at(buffer);
  const state = header.bytes + (FilterLayout.headerBytes - Block.headerBytes);
  copyWords(buffer + FilterLayout.headerBytes, header.firstRecord, state - FilterLayout.headerBytes);
  const format = header.format;
  const flags = header.flags;
  const channels = header.channels;
  const lanes = lanesOf(channels, flags);
  const guardBits = header.guardBits;
  const sampleBytes = format == Format.f64 ? 8 : format == Format.q15 ? 2 : 4;
  filter.gain = header.gain;
  filter.arithmetic = header.arithmetic;
  // Only now can a header that lies in the buffer be overwritten.
  filter.magic = FILTER_MAGIC;
  filter.format = format;
  filter.flags = flags;
  filter.channels = channels;
  filter.lanes = lanes;
  filter.guardBits = guardBits;
  filter.inputFrameBytes = (flags & BlockFlag.complexInput ? lanes : channels) * sampleBytes;
  filter.outputFrameBytes = lanes * sampleBytes;
  filter.growth = layout.growth;
  filter.chunkFrames = layout.chunkFrames;
  filter.state = state;
  filter.bytes = size;

  layout.begin(lanes, filter.arithmetic == Arithmetic.f32 ? 4 : 8);
  let factors: u32 = 1;
  let offset: u32 = FilterLayout.headerBytes;
  do {
    const step = changetype<Step>(buffer + (filter.lastStep = offset));
    step.lanes = lanes;
    step.state = state + <u32>layout.stateBytes;
    step.guardBits = guardBits;
    step.lastInputs = state;
    step.reads = step.writes = 0;
    factors |= step.factor;
    offset += layout.add(step.kind, step.count, step.factor, step.flags);
  } while (offset != state);
  filter.changesRate = factors - 1;
  filter.work = state + <u32>layout.stateBytes;
  Library.at(buffer).chooseRoute();
  rest<Library>(buffer);
}
