import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isModerate, isWhole } from "./checks";


@unmanaged
export class ClampStage extends Record {
  low: f64; // 8: minus infinity if there is none
  high: f64; // 16: infinity if there is none
}

export function clampStage(chain: Chain, stage: ClampStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (stage.low != -Infinity && !isModerate(stage.low)) return Status.badField;
  if (stage.high != Infinity && !isModerate(stage.high)) return Status.badField;
  if (stage.low > stage.high) return Status.badField;
  // An element's values are finite, so the largest number stands for none.
  const values = chain.add(StepKind.Clamp, 1, 2);
  if (chain.sizing) return Status.ok;
  values[0] = max(stage.low, -f64.MAX_VALUE);
  values[1] = min(stage.high, f64.MAX_VALUE);
  return Status.ok;
}
