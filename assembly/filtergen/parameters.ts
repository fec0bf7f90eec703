import { Block, Content } from "../abi/constants";
import { Header } from "../abi/header";
import { StageType } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { FilterGenStage } from "../stages/filtergen";
import { checkBuffer } from "../support/memory";

/** FilterGen's `dh_filter_parameters`. */
@unmanaged
export class Parameters {
  filterType: u32; // 0: a `FilterGenType`
  order: i32; // 4
  cutoffLow: f64; // 8
  cutoffHigh: f64; // 16
  sampleRate: f64; // 24
  ripple: f64; // 32
}


@inline export function checkParameters(parameters: Parameters): Status {
  return checkBuffer(changetype<usize>(parameters), offsetof<Parameters>());
}

/** The module's own, since sizing has no buffer to work in. It holds nothing from one call to the next. */
const BLOCK = memory.data(Block.headerBytes + offsetof<FilterGenStage>(), 8);

/** A block of one `filtergen` stage, on one channel of f64. */
export function blockOf(parameters: Parameters): Header {
  const header = changetype<Header>(BLOCK);
  header.magic = Block.magic;
  header.version = Block.version;
  header.bytes = Block.headerBytes + offsetof<FilterGenStage>();
  header.content = Content.stages;
  header.channels = header.records = 1;
  header.sampleRate = parameters.sampleRate;
  header.gain = 1;
  const stage = changetype<FilterGenStage>(header.firstRecord);
  stage.kind = StageType.filtergen;
  stage.bytes = offsetof<FilterGenStage>();
  stage.filterType = parameters.filterType;
  stage.order = parameters.order;
  stage.cutoffLow = parameters.cutoffLow;
  stage.cutoffHigh = parameters.cutoffHigh;
  stage.ripple = parameters.ripple;
  return header;
}
