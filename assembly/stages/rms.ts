import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isBetween, isWhole } from "./checks";


@unmanaged
export class RmsStage extends Record {
  length: i32; // 8
  padding: u32; // 12
}

export function rmsStage(chain: Chain, stage: RmsStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.length, 1, Limit.averageLength)) return Status.badLength;
  chain.add(StepKind.Rms, stage.length, 0);
  return Status.ok;
}
