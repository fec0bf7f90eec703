import { Record } from "../abi/header";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isWhole } from "./checks";
import { addSmoother } from "./elements";


@unmanaged
export class ExponentialStage extends Record {
  alpha: f64; // 8
}

export function exponentialStage(chain: Chain, stage: ExponentialStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  return stage.alpha > 0 && stage.alpha <= 1 ? addSmoother(chain, stage.alpha) : Status.badAlpha;
}
