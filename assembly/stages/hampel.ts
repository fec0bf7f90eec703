import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { StageLimit } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isBetween, isWhole } from "./checks";


@unmanaged
export class HampelStage extends Record {
  length: i32; // 8
  padding: u32; // 12
  threshold: f64; // 16
}

/** The standard deviation of Gaussian noise, over its median absolute deviation. */
const DEVIATIONS = 1.4826;

export function hampelStage(chain: Chain, stage: HampelStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.length, 1, Limit.taps) || !(stage.length & 1)) return Status.badLength;
  if (!(stage.threshold >= 0 && stage.threshold <= StageLimit.deviations)) return Status.badThreshold;
  const values = chain.add(StepKind.Hampel, stage.length, 1);
  if (!chain.sizing) values[0] = stage.threshold * DEVIATIONS;
  return Status.ok;
}
