// From a block of stages to a finished block. The buffer holds the steps, then the chain's pieces, then scratch.
import { Block, BlockFlag, Content, FilterLayout, Format, Limit, StepFlag } from "../abi/constants";
import { Header, Record } from "../abi/header";
import { Status } from "../abi/status";
import { checkHeader } from "../runtime/block";
import { lanesOf, layout } from "../runtime/layout";
import { designStage } from "../stages/index";
import { copyWords } from "../support/memory";
import { accuracy, MOST_PROBES } from "./accuracy";
import { chain } from "./chain";
import { lower } from "./lower";
import { Probe } from "./norms";

let failed = -1;

/** The index of the stage that the last design failed at, or -1. */
export function failedStage(): i32 {
  return failed;
}


@inline function piecesAreFinite(): bool {
  for (let piece = chain.first(); piece != chain.end(); piece = piece.next) {
    for (let index = 0; index < piece.valueCount; index++) if (!isFinite(piece.values[index])) return false;
  }
  return true;
}

/** Without room for `pieces`, only sizes them. */
function runStages(header: Header, pieces: usize): Status {
  chain.begin(header, pieces);
  const end = changetype<usize>(header) + header.bytes;
  let address = header.firstRecord;
  for (failed = 0; failed < <i32>header.records; failed++) {
    const record = changetype<Record>(address);
    if (end - address < offsetof<Record>() || <usize>(record.bytes - 1) >= end - address || record.bytes & 7)
      return Status.badBlock;
    chain.beginStage();
    const status = designStage(record);
    if (status) return status;
    if (chain.complex && header.format > <u32>Format.f32) return Status.badComplex;
    if (chain.comparesComplex) return Status.needsRealSamples;
    if (pieces && !piecesAreFinite()) return Status.beyondPrecision;
    address += record.bytes;
  }
  failed = -1;
  chain.beginStage();
  return address == end ? Status.ok : Status.badBlock;
}

function takeProbes(): Probe {
  return changetype<Probe>(chain.scratch(min(chain.sections, MOST_PROBES) * (offsetof<Probe>() >> 3)));
}

/** The bytes that designing the filter and then running it take at most, or minus a status. */
export function sizeOfStages(header: Header): i32 {
  failed = -1;
  let status = checkHeader(header);
  if (status) return -status;
  if (header.records - 1 >= <u32>Limit.stages) return -Status.badStageCount;
  if (!(header.sampleRate >= 0 && isFinite(header.sampleRate))) return -Status.badSampleRate;
  // A filter that turns out complex is sized again, with twice the lanes.
  for (let flags: u32 = 0; ; flags = BlockFlag.complexOutput) {
    layout.begin(lanesOf(header.channels, flags), 8);
    if ((status = runStages(header, 0))) return -status;
    if (flags || !chain.complex) break;
  }
  takeProbes();
  const designBytes = FilterLayout.headerBytes + layout.stepBytes + chain.pieceBytes + chain.scratchBytes;
  const bytes = max<u64>(designBytes, layout.filterBytes());
  return bytes > <u64>Limit.bytes ? -Status.tooLarge : <i32>bytes;
}

/** A filter whose pieces all start themselves has an ordinary steady start, which leaves it the faster routes. */
function mergeStarts(): u32 {
  for (let piece = chain.first(); piece != chain.end(); piece = piece.next)
    if (!(piece.flags & StepFlag.startsItself)) return 0;
  for (let piece = chain.first(); piece != chain.end(); piece = piece.next) piece.flags ^= StepFlag.startsItself;
  return BlockFlag.steadyStart;
}

/** Follows `sizeOfStages` on the same block. */
@inline export function finish(header: Header, finished: Header): Status {
  const status = runStages(header, finished.firstRecord + <usize>layout.stepBytes);
  return status ? status : writeSteps(header, finished);
}

/** A function of its own, so that its many locals are not on wasm3's small stack while stages are designed. */
function writeSteps(header: Header, finished: Header): Status {
  const probes = takeProbes();
  const arithmetic = accuracy.choose(header, probes);
  if (accuracy.silent) return Status.silent;
  copyWords(changetype<usize>(finished), changetype<usize>(header), Block.headerBytes);
  finished.bytes = Block.headerBytes;
  finished.content = Content.steps;
  finished.flags =
    (header.flags & ~BlockFlag.complexOutput) | (chain.complex ? BlockFlag.complexOutput : 0) | mergeStarts();
  finished.records = 0;
  finished.arithmetic = arithmetic;
  finished.guardBits = 0;
  lower(finished, probes);
  return Status.ok;
}
