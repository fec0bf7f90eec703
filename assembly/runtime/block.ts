// Checks blocks, so that no block can make a kernel trap or leave its buffers. Conditions stand one to a line, as
// `||` and `&&` compile to more code, and a board holds this code in RAM.
import { Arithmetic, Block, BlockFlag, Content, Format, Limit } from "../abi/constants";
import { Header } from "../abi/header";
import { StepFlag, StepLayout } from "../abi/kernels";
import { Status } from "../abi/status";
import { Step } from "../kernels/step";
import { checkBuffer } from "../support/memory";
import { kindOf, Trait } from "./kernel-table";
import { lanesOf, Layout } from "./layout";

const COMPLEX: u32 = BlockFlag.complexInput | BlockFlag.complexOutput;
/** The traits that ask something of the filter's channels. */
const DEMANDING: u32 = Trait.perChannel | Trait.mergesPairs | Trait.complex;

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
  if (header.flags >= 2 * <u32>BlockFlag.tunable) return Status.badBlock;
  if (header.format > <u32>Format.q15) return Status.badFormat;
  if (header.channels - 1 >= <u32>Limit.channels) return Status.badChannels;
  if (!isFinite(header.gain)) return Status.badGain;
  if (header.flags & COMPLEX) if (header.format > <u32>Format.f32) return Status.badComplex;
  return Status.ok;
}

/** The one arithmetic, beside f64, that a format can work in with these flags. */
@inline function ownArithmetic(format: u32, flags: u32): u32 {
  const integers = select<u32>(Arithmetic.i32, Arithmetic.i64, flags & BlockFlag.nativePrecision);
  return select<u32>(Arithmetic.f64, select<u32>(Arithmetic.f32, integers, format == Format.f32), format == Format.f64);
}


@inline export function numberBytesOf(arithmetic: u32): u32 {
  return arithmetic == Arithmetic.f32 ? 4 : 8;
}

/** The checks that a cascade passes without being asked, in a function that a board then need not compile. */
function isSoundOther(step: Step, traits: u32, header: Header): bool {
  const channels = header.channels >> Layout.current.merges;
  if (step.factor - 1 >= <u32>(traits & (Trait.upsamples | Trait.downsamples) ? Limit.factor : 1)) return false;
  const folded = step.flags & (StepFlag.symmetric | StepFlag.antisymmetric);
  if (folded) if (select<u32>(step.count, 0, traits & Trait.folds) < 4) return false;
  if (folded == StepFlag.antisymmetric) return false;
  if (traits & Trait.perChannel) if (step.count != channels) return false;
  if (traits & Trait.mergesPairs)
    if ((channels & 1) | (step.flags & StepFlag.startsItself) | (header.flags & COMPLEX)) return false;
  if (traits & Trait.complex) if (!(header.flags & BlockFlag.complexOutput)) return false;
  return true;
}

/** Checks a finished block. Returns the bytes that its filter takes, or minus a status. */
@inline export function checkSteps(header: Header): i32 {
  const complex = header.flags & COMPLEX;
  const arithmetic = header.arithmetic;
  if (complex == BlockFlag.complexInput) return -Status.badBlock;
  const leastGuardBits = arithmetic == Arithmetic.i32 ? -31 : 0;
  const guardRange = select<i32>(62 - leastGuardBits, 0, (1 << arithmetic) & (Trait.i64 | Trait.i32));
  if (header.guardBits - leastGuardBits > <u32>guardRange) return -Status.badBlock;
  if ((arithmetic ^ Arithmetic.f64) | (header.flags & BlockFlag.nativePrecision))
    if (complex | (arithmetic ^ ownArithmetic(header.format, header.flags))) return -Status.badBlock;
  const layout = Layout.begin(lanesOf(header.channels, header.flags), numberBytesOf(arithmetic));
  let room = header.bytes - Block.headerBytes;
  let step = changetype<Step>(header.firstRecord);
  let left = header.records;
  do {
    if (room < <u32>StepLayout.headerBytes) return -Status.badBlock;
    if (room < step.bytes) return -Status.badBlock;
    const kind = kindOf(step.kind);
    const traits = <u32>kind.traits;
    if (!traits) return -Status.unknownType;
    if (!((traits >> arithmetic) & 1)) return -Status.badBlock;
    if ((step.count - 1) >> kind.countBits) return -Status.badBlock;
    if (select<u32>(0, step.shape, traits & Trait.hasForms) >= <u32>StepLayout.shapes) return -Status.badBlock;
    if ((traits & DEMANDING) | (step.factor - 1) | (step.flags & ~StepFlag.startsItself))
      if (!isSoundOther(step, traits, header)) return -Status.badBlock;
    if (step.bytes != layout.add(step.kind, step.count, step.factor, step.flags)) return -Status.badBlock;
    room -= step.bytes;
    step = step.next;
  } while (--left);
  if (room) return -Status.badBlock;
  const bytes = layout.filterBytes;
  return bytes > <u64>Limit.bytes ? -Status.tooLarge : <i32>bytes;
}
