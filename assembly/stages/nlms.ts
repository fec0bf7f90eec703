import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { LARGE_FIELD } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isBetween, isWhole } from "./checks";


@unmanaged
export class NlmsStage extends Record {
  taps: i32; // 8
  padding: u32; // 12
  mu: f64; // 16
  epsilon: f64; // 24
}

export function nlmsStage(chain: Chain, stage: NlmsStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.taps, 1, Limit.taps)) return Status.badTaps;
  if (!(stage.mu > 0 && stage.mu < 2)) return Status.badField;
  if (!(stage.epsilon >= 1e-30 && stage.epsilon < LARGE_FIELD)) return Status.badField;
  if (chain.channels & 1) return Status.badChannels;
  if (chain.fixedPoint) return Status.badFormat;
  const values = chain.add(StepKind.Nlms, stage.taps, 2);
  if (chain.sizing) return Status.ok;
  values[0] = stage.mu;
  values[1] = stage.epsilon;
  return Status.ok;
}
