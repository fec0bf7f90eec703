// Checks blocks, so that no block can make a kernel trap or leave its buffers.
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
import { lanesOf, layout } from "./layout";

/** Whether a whole block lies at a caller's address. */
export function checkBlock(address: usize): Status {
  const status = checkBuffer(address, Block.headerBytes);
  if (status) return status;
  const header = changetype<Header>(address);
  if (header.magic != Block.magic) return Status.badBlock;
  if (header.version != Block.version) return Status.badVersion;
  return header.bytes < <u32>Block.headerBytes || checkBuffer(address, header.bytes) ? Status.badBlock : Status.ok;
}

export function checkHeader(header: Header): Status {
  if (header.content > <u32>Content.steps || header.flags >= 2 * <u32>BlockFlag.complexOutput) return Status.badBlock;
  if (header.format > <u32>Format.q15) return Status.badFormat;
  if (header.channels - 1 >= <u32>Limit.channels) return Status.badChannels;
  if (!isFinite(header.gain)) return Status.badGain;
  const complex = header.flags & (BlockFlag.complexInput | BlockFlag.complexOutput);
  return complex && header.format > <u32>Format.f32 ? Status.badComplex : Status.ok;
}

/** The one arithmetic, beside f64, that a format can work in. */
@inline export function ownArithmetic(format: u32): u32 {
  return min<u32>(format, Arithmetic.i64);
}


@inline function isSound(step: Step, header: Header): bool {
  const kind = step.kind;
  let most: u32 = Limit.taps;
  if (kind == StepKind.Cascade) most = StepLayout.sections;
  else if (kind == StepKind.Average) most = Limit.averageLength;
  else if (kind == StepKind.Upsample) most = Limit.upsampleTaps;
  else if (kind == StepKind.Hysteresis) most = step.count == header.channels ? Limit.channels : 0;
  else if (kind == StepKind.Direct && header.arithmetic != Arithmetic.f64) most = 0;
  else if (kind == StepKind.ComplexDirect && !(header.flags & BlockFlag.complexOutput)) most = 0;
  if (step.count - 1 >= most || (step.flags & StepFlag.symmetric && step.count < 8)) return false;
  if (step.factor - 1 >= <u32>(kind < <u32>StepKind.Downsample ? 1 : Limit.factor)) return false;
  return step.flags < 2 * <u32>StepFlag.gate && step.shape <= <u32>Shape.firstOrder && step.shift < 63;
}

/**
 * The bytes that the filter of a finished block takes, or minus a status. With a `filter`, which holds a copy of the
 * steps at `first`, it also tells each step where its state lies.
 */
export function layOutSteps(header: Header, first: usize, filter: usize): i32 {
  const complex = header.flags & (BlockFlag.complexInput | BlockFlag.complexOutput);
  if (complex == BlockFlag.complexInput || header.guardBits >= <u32>(header.arithmetic == Arithmetic.i64 ? 63 : 1))
    return -Status.badBlock;
  if (header.arithmetic != Arithmetic.f64 && (complex || header.arithmetic != ownArithmetic(header.format)))
    return -Status.badBlock;
  const lanes = lanesOf(header.channels, header.flags);
  layout.begin(lanes, header.arithmetic == Arithmetic.f32 ? 4 : 8);
  const end = first + header.bytes - Block.headerBytes;
  let step = changetype<Step>(first);
  for (let left = header.records; left; left--, step = step.next) {
    const room = end - changetype<usize>(step);
    if (room < <u32>StepLayout.headerBytes || room < step.bytes) return -Status.badBlock;
    if (step.kind - 1 >= <u32>StepKind.Upsample) return -Status.unknownType;
    if (filter) {
      step.lanes = lanes;
      step.lastInputs = <u32>(end - filter);
      step.state = step.lastInputs + <u32>layout.stateBytes;
      step.guardBits = header.guardBits;
    }
    if (!isSound(step, header) || step.bytes != layout.add(step.kind, step.count, step.factor, step.flags))
      return -Status.badBlock;
  }
  if (changetype<usize>(step) != end || !header.records) return -Status.badBlock;
  const bytes = layout.filterBytes();
  return bytes > <u32>Limit.bytes ? -Status.tooLarge : bytes;
}
