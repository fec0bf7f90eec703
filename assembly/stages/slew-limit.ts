import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isPositive, isWhole } from "./checks";


@unmanaged
export class SlewLimitStage extends Record {
  rise: f64; // 8: levels a second
  fall: f64; // 16
}

export function slewLimitStage(chain: Chain, stage: SlewLimitStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (chain.sampleRate == 0) return Status.needsSampleRate;
  if (!isPositive(stage.rise) || !isPositive(stage.fall)) return Status.badField;
  const values = chain.add(StepKind.SlewLimit, 1, 2);
  if (chain.sizing) return Status.ok;
  values[0] = min(stage.rise / chain.sampleRate, f64.MAX_VALUE);
  values[1] = min(stage.fall / chain.sampleRate, f64.MAX_VALUE);
  return Status.ok;
}
