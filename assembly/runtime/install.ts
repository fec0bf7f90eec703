// Turns a finished block into a filter.
import { Block, BlockFlag, Content, FilterLayout, Format } from "../abi/constants";
import { Header } from "../abi/header";
import { StepFlag } from "../abi/kernels";
import { Status } from "../abi/status";
import { Step } from "../kernels/step";
import { checkBuffer, copyWords, overlap } from "../support/memory";
import { checkHeader, checkSteps, numberBytesOf } from "./block";
import { Filter, FILTER_MAGIC, FilterFlag } from "../abi/filter";
import { lanesOf, Layout } from "./layout";
import { Library } from "./library";
import { clearState } from "./driver";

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

/** For a sound block whose filter takes `size` bytes. The block may lie in the buffer, with its steps in their place. */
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
  filter.arithmetic = <u8>header.arithmetic;
  // Only now can a header that lies in the buffer be overwritten.
  filter.magic = FILTER_MAGIC;
  filter.format = format;
  filter.flags = flags;
  filter.channels = channels;
  filter.lanes = lanes;
  filter.guardBits = <i8>guardBits;
  filter.inputFrameBytes = (flags & BlockFlag.complexInput ? lanes : channels) * sampleBytes;
  filter.state = state;
  filter.bytes = size;

  const layout = Layout.begin(lanes, numberBytesOf(filter.arithmetic));
  let factors: u32 = 1;
  let offset: u32 = FilterLayout.headerBytes;
  do {
    const step = changetype<Step>(buffer + (filter.lastStep = offset));
    step.state = state + <u32>layout.stateBytes;
    step.guardBits = guardBits;
    step.lastInputs = state;
    step.reads = step.writes = 0;
    factors |= step.factor;
    filter.flags |= (step.flags & StepFlag.startsItself) * FilterFlag.selfStarting;
    offset += layout.add(step.kind, step.count, step.factor, step.flags);
    filter.outputFrameBytes = (step.lanes = lanes >> layout.merges) * sampleBytes;
  } while (offset != state);
  filter.changesRate = <u8>(factors != 1);
  filter.growth = layout.growth;
  filter.chunkFrames = layout.chunkFrames;
  filter.work = state + <u32>layout.stateBytes;
  Library.at(buffer).chooseRoute();
  clearState<Library>(buffer);
}
