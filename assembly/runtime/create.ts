// `size` and `create` for a module that also takes blocks of stages, and designs them in the caller's buffer.
import { Block, Content, FilterLayout } from "../abi/constants";
import { Header } from "../abi/header";
import { finish, sizeOfStages } from "../plan/plan";
import { copyWords } from "../support/memory";
import { checkBlock } from "./block";
import { Filter } from "./filter";
import { checkRoom, install, sizeOfFinished } from "./install";

/** For a block known to lie in the memory. */
export function sizeOfBlock(header: Header): i32 {
  return header.content == Content.stages ? sizeOfStages(header) : sizeOfFinished(header);
}

/** Returns the finished block, or minus a status in its place. A designed one has its steps where a filter has them. */
function finishedBlock(buffer: usize, length: u32, header: Header): i64 {
  let status = checkRoom(buffer, length, sizeOfBlock(header), header);
  if (status) return -status;
  if (header.content == Content.steps) return changetype<usize>(header);
  Filter.at(buffer).magic = 0;
  const finished = buffer + FilterLayout.headerBytes - Block.headerBytes;
  status = finish(header, changetype<Header>(finished));
  return status ? -status : <i64>finished;
}

export function createFromBlock(buffer: usize, length: u32, header: Header): i32 {
  const finished = finishedBlock(buffer, length, header);
  if (finished < 0) return <i32>finished;
  const size = sizeOfFinished(changetype<Header>(<usize>finished));
  if (size > 0) install(buffer, size, changetype<Header>(<usize>finished));
  return min(size, 0);
}

export function size(spec: usize): i32 {
  const status = checkBlock(spec);
  return status ? -status : sizeOfBlock(changetype<Header>(spec));
}

export function create(buffer: usize, length: u32, spec: usize): i32 {
  const status = checkBlock(spec);
  return status ? -status : createFromBlock(buffer, length, changetype<Header>(spec));
}

/** Leaves the finished block at `buffer`, and returns its length. */
export function design(buffer: usize, length: u32, spec: usize): i32 {
  const status = checkBlock(spec);
  const finished = status ? <i64>-status : finishedBlock(buffer, length, changetype<Header>(spec));
  if (finished < 0) return <i32>finished;
  const bytes = changetype<Header>(<usize>finished).bytes;
  copyWords(buffer, <usize>finished, bytes);
  return bytes;
}
