import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isModerate, isWhole } from "./checks";


@unmanaged
export class ScaleStage extends Record {
  factor: f64; // 8
  offset: f64; // 16
}

export function scaleStage(chain: Chain, stage: ScaleStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isModerate(stage.factor) || !isModerate(stage.offset)) return Status.badField;
  const values = chain.add(StepKind.Scale, 1, 2);
  if (chain.sizing) return Status.ok;
  values[0] = stage.factor;
  values[1] = stage.offset;
  return Status.ok;
}
