// Turns a finished block into a filter.
import { Block, BlockFlag, Content, FilterLayout } from "../abi/constants";
import { Header } from "../abi/header";
import { Status } from "../abi/status";
import { checkBuffer, copyWords, overlap } from "../support/memory";
import { checkHeader, layOutSteps } from "./block";
import { Filter, FILTER_MAGIC } from "./filter";
import { lanesOf, layout, sampleBytes } from "./layout";
import { Library } from "./library";
import { rest } from "./driver";

export function sizeOfFinished(header: Header): i32 {
  const status = checkHeader(header);
  if (status) return -status;
  return header.content == Content.steps ? layOutSteps(header, header.firstRecord, 0) : -Status.needsDesign;
}

/** Whether a caller's buffer can take the `size` bytes that a block needs; a negative size is a status. */
export function checkRoom(buffer: usize, length: u32, size: i32, header: Header): Status {
  if (size < 0) return -size;
  const status = checkBuffer(buffer, length);
  if (status) return status;
  if (length < <u32>size) return Status.outOfMemory;
  return overlap(buffer, size, changetype<usize>(header), header.bytes) ? Status.overlappingBuffers : Status.ok;
}

/** For a checked block, which may lie in the buffer with its steps in their place. */
export function install(buffer: usize, header: Header): void {
  const filter = Filter.at(buffer);
  const stepBytes = header.bytes - Block.headerBytes;
  copyWords(buffer + FilterLayout.headerBytes, header.firstRecord, stepBytes);
  const bytes = layOutSteps(header, buffer + FilterLayout.headerBytes, buffer);
  const flags = header.flags;
  const channels = header.channels;
  const frameBytes = channels * sampleBytes(header.format);
  // In an order that reads each field of such a block before it is overwritten.
  filter.format = header.format;
  filter.gain = header.gain;
  filter.arithmetic = header.arithmetic;
  filter.guardBits = header.guardBits;
  filter.flags = flags;
  filter.channels = channels;
  filter.lanes = lanesOf(channels, flags);
  filter.inputFrameBytes = flags & BlockFlag.complexInput ? 2 * frameBytes : frameBytes;
  filter.outputFrameBytes = lanesOf(frameBytes, flags);
  filter.growth = layout.growth;
  filter.changesRate = layout.changesRate;
  filter.chunkFrames = layout.chunkFrames();
  filter.state = FilterLayout.headerBytes + stepBytes;
  filter.work = filter.state + <u32>layout.stateBytes;
  filter.bytes = bytes;
  filter.magic = FILTER_MAGIC;
  Library.at(buffer).chooseRoute();
  rest<Library>(Library.at(buffer), buffer);
}
