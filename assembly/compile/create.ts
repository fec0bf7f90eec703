// `size` and `create` for a module that also takes blocks of stages, and designs them in the caller's buffer.
import { Block, Content, FilterLayout } from "../abi/constants";
import { Header } from "../abi/header";
import { copyWords } from "../support/memory";
import { checkBlock } from "../runtime/block";
import { Filter } from "../abi/filter";
import { checkRoom, install, sizeOfFinished } from "../runtime/install";
import { compile, sizesOf, withoutTrace } from "./compile";

/** For a block known to lie in the memory. */
function sizeOfBlock(header: Header): i32 {
  return header.content == Content.stages ? sizesOf(header).bytes : sizeOfFinished(header);
}

/** Returns the finished block, or minus a status in its place. A designed one has its steps where a filter has them. */
@inline function finishedBlock(buffer: usize, length: u32, header: Header): i64 {
  if (header.content != Content.stages) {
    const status = checkRoom(buffer, length, sizeOfFinished(header), header);
    return status ? -status : <i64>changetype<usize>(header);
  }
  const sizes = sizesOf(header);
  let status = checkRoom(buffer, length, sizes.bytes, header);
  if (status) return -status;
  Filter.at(buffer).magic = 0;
  const finished = buffer + FilterLayout.headerBytes - Block.headerBytes;
  status = compile(header, sizes, changetype<Header>(finished));
  return status ? -status : <i64>finished;
}

/** Makes a filter at `buffer`; or, unless it `installs`, leaves the finished block there and returns its length. */
export function build(buffer: usize, length: u32, header: Header, installs: bool): i32 {
  const result = finishedBlock(buffer, length, header);
  if (result < 0) return withoutTrace(<i32>result);
  const finished = changetype<Header>(<usize>result);
  const bytes = installs ? sizeOfFinished(finished) : <i32>finished.bytes;
  if (!installs) copyWords(buffer, <usize>result, bytes);
  else if (bytes > 0) install(buffer, bytes, finished);
  return withoutTrace(installs ? min(bytes, 0) : bytes);
}

export function size(spec: usize): i32 {
  const status = checkBlock(spec);
  return status ? -status : withoutTrace(sizeOfBlock(changetype<Header>(spec)));
}

export function create(buffer: usize, length: u32, spec: usize): i32 {
  const status = checkBlock(spec);
  return status ? -status : build(buffer, length, changetype<Header>(spec), true);
}

export function design(buffer: usize, length: u32, spec: usize): i32 {
  const status = checkBlock(spec);
  return status ? -status : build(buffer, length, changetype<Header>(spec), false);
}
