// From a block of stages to a finished block. The buffer holds the steps, then the chain's elements, then scratch.
import { Block, BlockFlag, Content, FilterLayout, Format, Limit } from "../abi/constants";
import { Header, Record } from "../abi/header";
import { StepFlag } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { checkHeader } from "../runtime/block";
import { Layout } from "../runtime/layout";
import { factorElements } from "../stages/factored";
import { designStage } from "../stages/index";
import { clearWords, copyWords } from "../support/memory";
import { chooseArithmetic } from "./auto";
import { lower } from "./lower";
import { lowerNatively } from "./native/lower";
import { Realization } from "./native/realization";
import { Norms } from "./norms";
import { isFixedPoint, Plan } from "./plan";
import { MOST_BOUNDED_SECTIONS } from "./thresholds";

/** What sizing a block of stages finds. */
@unmanaged
export class Sizes {
  /** What designing the filter and then running it take at most, or minus a status. */
  bytes: i32;
  stepBytes: u32;
  elementBytes: u32;
  /** Those of the finished block that only sizing can tell. */
  flags: u32;
}

const SIZES = memory.data(offsetof<Sizes>(), 8);

const PRECISIONS: u32 = BlockFlag.widePrecision | BlockFlag.nativePrecision;
const FOUND_FLAGS: u32 = BlockFlag.complexOutput | BlockFlag.nativePrecision | BlockFlag.tunable;

let failed = -1;

/** The index of the stage that the last design failed at, or -1. */
export function failedStage(): i32 {
  return failed;
}

function elementsAreFinite(chain: Chain): bool {
  for (let element = chain.first; element != chain.end; element = element.next) {
    for (let index = 0; index < element.valueCount; index++) if (!isFinite(element.values[index])) return false;
  }
  return true;
}

function runStages(chain: Chain, header: Header): Status {
  const end = changetype<usize>(header) + header.bytes;
  let address = header.firstRecord;
  for (failed = 0; failed < <i32>header.records; failed++) {
    const record = changetype<Record>(address);
    if (end - address < offsetof<Record>() || <usize>(record.bytes - 1) >= end - address || record.bytes & 7)
      return Status.badBlock;
    const status = designStage(chain, record);
    if (status) return status;
    if (chain.complex && isFixedPoint(header.format)) return Status.badComplex;
    if (chain.complex && chain.native) return Status.notNative;
    if (chain.comparesComplex) return Status.needsRealSamples;
    if (!chain.sizing && !elementsAreFinite(chain)) return Status.beyondPrecision;
    chain.beginStage();
    address += record.bytes;
  }
  failed = -1;
  return address == end ? Status.ok : Status.badBlock;
}

/** Scratch for a plan, with each section's norms or realization after it. */
function takePlan(chain: Chain): Plan {
  const sections = chain.sections;
  const normsBytes = chain.native
    ? sections * offsetof<Realization>()
    : min(sections, MOST_BOUNDED_SECTIONS) * offsetof<Norms>();
  return changetype<Plan>(chain.scratch((<i32>(PLAN_BYTES + normsBytes)) >> 3));
}

const PLAN_BYTES = (offsetof<Plan>() + 7) & ~7;

function checkStageHeader(header: Header): Status {
  const status = checkHeader(header);
  if (status) return status;
  if ((header.flags & PRECISIONS) == PRECISIONS) return Status.badBlock;
  if (header.records - 1 >= <u32>Limit.stages) return Status.badStageCount;
  return header.sampleRate >= 0 && isFinite(header.sampleRate) ? Status.ok : Status.badSampleRate;
}

/** The flags that follow from the header, and from what the stages have turned out to be. */
function flagsOf(header: Header, complex: bool, tunable: bool): u32 {
  const flags = (complex ? BlockFlag.complexOutput : 0) | (tunable ? BlockFlag.tunable : 0);
  if (header.format == Format.f64 || header.flags & BlockFlag.widePrecision) return flags;
  return header.flags & BlockFlag.nativePrecision || (tunable && !complex) ? flags | BlockFlag.nativePrecision : flags;
}

function total(sizes: Sizes, chain: Chain): i32 {
  const layout = chain.layout;
  takePlan(chain);
  sizes.stepBytes = <u32>layout.stepBytes;
  sizes.elementBytes = <u32>chain.elementBytes;
  const designBytes = FilterLayout.headerBytes + layout.stepBytes + chain.elementBytes + chain.scratchBytes;
  const bytes = max<u64>(designBytes, layout.filterBytes);
  return bytes > <u64>Limit.bytes ? -Status.tooLarge : <i32>bytes;
}

/**
 * There is no buffer to hold the result, so it lasts until the next call. The work is in other functions, as all of
 * this one's frame stays on wasm3's small stack while the stages run.
 */
export function sizesOf(header: Header): Sizes {
  const sizes = changetype<Sizes>(SIZES);
  failed = -1;
  let status = checkStageHeader(header);
  let chain = Chain.forSizing(header, (sizes.flags = flagsOf(header, false, false)));
  if (!status) status = runStages(chain, header);
  // A filter that turns out complex, or native for being tunable, is sized again.
  const flags = flagsOf(header, chain.complex, chain.tunable);
  if (!status) if (flags != sizes.flags) status = runStages((chain = Chain.forSizing(header, flags)), header);
  sizes.flags = flags;
  sizes.bytes = status ? -status : total(sizes, chain);
  return sizes;
}

/** Clears what sizing and designing left in the module's own data, and passes an export's result on. */
export function withoutTrace(result: i32): i32 {
  Layout.clear();
  Chain.clear();
  clearWords(SIZES, offsetof<Sizes>());
  return result;
}

/** A filter whose elements all start themselves has an ordinary steady start, which leaves it the faster routes. */
function mergeStarts(chain: Chain): u32 {
  for (let element = chain.first; element != chain.end; element = element.next)
    if (!(element.flags & StepFlag.startsItself)) return 0;
  for (let element = chain.first; element != chain.end; element = element.next) element.flags ^= StepFlag.startsItself;
  return BlockFlag.steadyStart;
}

/** Designs the stages that have these sizes, and writes their steps after the header `finished`. */
@inline export function compile(header: Header, sizes: Sizes, finished: Header): Status {
  const chain = Chain.forDesign(header, sizes.flags, finished.firstRecord + sizes.stepBytes, sizes.elementBytes);
  let status = runStages(chain, header);
  if (!status) if (chain.native) status = factorElements(chain);
  return status ? status : writeSteps(chain, header, sizes.flags, finished);
}

/** A function of its own, so that its many locals are not on wasm3's small stack while stages are designed. */
function writeSteps(chain: Chain, header: Header, flags: u32, finished: Header): Status {
  copyWords(changetype<usize>(finished), changetype<usize>(header), Block.headerBytes);
  finished.bytes = Block.headerBytes;
  finished.content = Content.steps;
  finished.flags = (header.flags & ~FOUND_FLAGS) | flags | mergeStarts(chain);
  finished.records = 0;
  finished.guardBits = 0;

  const plan = takePlan(chain);
  clearWords(changetype<usize>(plan), PLAN_BYTES);
  plan.block = finished;
  plan.level = 1;
  if (chain.native) return lowerNatively(plan, chain, changetype<Realization>(changetype<usize>(plan) + PLAN_BYTES));
  const norms = changetype<Norms>(changetype<usize>(plan) + PLAN_BYTES);
  finished.arithmetic = chooseArithmetic(plan, chain, norms);
  return plan.silent ? Status.silent : lower(plan, chain, norms);
}
