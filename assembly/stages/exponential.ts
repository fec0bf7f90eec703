import { ExponentialStage } from "../abi/stage";
import { Status } from "../abi/status";
import { isWhole } from "./checks";
import { addSmoother } from "./pieces";

export function exponentialStage(stage: ExponentialStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  return stage.alpha > 0 && stage.alpha <= 1 ? addSmoother(stage.alpha) : Status.badAlpha;
}
