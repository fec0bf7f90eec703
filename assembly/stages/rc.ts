import { RcStage } from "../abi/stage";
import { RcMethod } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { checkFrequency, cycles, isWhole } from "./checks";
import { addSmoother } from "./pieces";

export function rcStage(stage: RcStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (stage.method > <u32>RcMethod.euler) return Status.badOption;
  const status = checkFrequency(stage.cutoff, Status.badCutoff);
  if (status) return status;
  // The sample period, in time constants.
  const period = 2 * Math.PI * cycles(stage.cutoff);
  return addSmoother(stage.method == RcMethod.exact ? -Math.expm1(-period) : period / (1 + period));
}
