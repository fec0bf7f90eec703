// Checks blocks, so that no block can make a kernel trap or leave its buffers. Conditions stand one to a line, as
// `||` and `&&` compile to more code, and a board holds this code in RAM.
import {
  Arithmetic,
  Block,
  BlockFlag,
  Content,
  Format,
  Limit,
  Shape,
  StepFlag,
  StepKind,
  StepLayout,
} from "../abi/constants";
import { Header } from "../abi/header";
import { Status } from "../abi/status";
import { Step } from "../filters/step";
import { checkBuffer } from "../support/memory";
import { Kind, lanesOf, layout } from "./layout";

const COMPLEX: u32 = BlockFlag.complexInput | BlockFlag.complexOutput;

/** Whether a whole block lies at a caller's address. */
export function checkBlock(address: usize): Status {
  const status = checkBuffer(address, Block.headerBytes);
  if (status) return status;
  const header = changetype<Header>(address);
  if (header.magic != Block.magic) return Status.badBlock;
  if (header.version != Block.version) return Status.badVersion;
  if (header.bytes < <u32>Block.headerBytes) return Status.badBlock;
  return checkBuffer(address, header.bytes) ? Status.badBlock : Status.ok;
}

export function checkHeader(header: Header): Status {
  if (header.content > <u32>Content.steps) return Status.badBlock;
  if (header.flags >= 2 * <u32>BlockFlag.complexOutput) return Status.badBlock;
  if (header.format > <u32>Format.q15) return Status.badFormat;
  if (header.channels - 1 >= <u32>Limit.channels) return Status.badChannels;
  if (!isFinite(header.gain)) return Status.badGain;
  if (header.flags & COMPLEX) if (header.format > <u32>Format.f32) return Status.badComplex;
  return Status.ok;
}

/** The one arithmetic, beside f64, that a format can work in. */
@inline export function ownArithmetic(format: u32): u32 {
  return min<u32>(format, Arithmetic.i64);
}


@inline function isSound(step: Step, header: Header): bool {
  const kind = step.kind;
  const count = step.count;
  if (count - 1 >= Kind.of(kind).mostCount) return false;
  if (step.factor - 1 >= <u32>(kind < <u32>StepKind.Downsample ? 1 : Limit.factor)) return false;
  if (step.shape > <u32>Shape.firstOrder) return false;
  if (step.flags & StepFlag.symmetric) if ((kind ^ StepKind.Fir) | (<u32>(count < 8))) return false;
  if (kind == StepKind.Hysteresis) if (count != header.channels) return false;
  if (kind == StepKind.Direct) if (header.arithmetic != Arithmetic.f64) return false;
  if (kind == StepKind.ComplexDirect) if (!(header.flags & BlockFlag.complexOutput)) return false;
  return step.bytes == layout.add(kind, count, step.factor, step.flags);
}

/** Checks a finished block. Returns the bytes that its filter takes, or minus a status. */
@inline export function checkSteps(header: Header): i32 {
  const complex = header.flags & COMPLEX;
  const arithmetic = header.arithmetic;
  if (complex == BlockFlag.complexInput) return -Status.badBlock;
  if (header.guardBits > <u32>(arithmetic == Arithmetic.i64 ? 62 : 0)) return -Status.badBlock;
  if (arithmetic != Arithmetic.f64) if (complex | (arithmetic ^ ownArithmetic(header.format))) return -Status.badBlock;
  layout.begin(lanesOf(header.channels, header.flags), arithmetic == Arithmetic.f32 ? 4 : 8);
  let room = header.bytes - Block.headerBytes;
  let step = changetype<Step>(header.firstRecord);
  let left = header.records;
  do {
    if (room < <u32>StepLayout.headerBytes) return -Status.badBlock;
    if (room < step.bytes) return -Status.badBlock;
    if (step.kind - 1 >= <u32>StepKind.Upsample) return -Status.unknownType;
    if (!isSound(step, header)) return -Status.badBlock;
    room -= step.bytes;
    step = step.next;
  } while (--left);
  if (room) return -Status.badBlock;
  const bytes = layout.filterBytes();
  return bytes > <u64>Limit.bytes ? -Status.tooLarge : <i32>bytes;
}
