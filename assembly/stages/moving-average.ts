import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { areFinite, hasFields, hasValues, isBetween, valuesOf } from "./checks";

/** If `weighted` is 1, followed by `length` weights, oldest first. */
@unmanaged
export class MovingAverageStage extends Record {
  length: i32; // 8
  weighted: u32; // 12
}

export function movingAverageStage(chain: Chain, stage: MovingAverageStage): Status {
  if (!hasFields(stage)) return Status.badBlock;
  const length = stage.length;
  if (stage.weighted > 1) return Status.badOption;
  if (!isBetween(length, 1, stage.weighted ? Limit.taps : Limit.averageLength)) return Status.badLength;
  if (!hasValues(stage, stage.weighted ? length : 0)) return Status.badBlock;
  if (!stage.weighted) {
    chain.addAverage(length);
    return Status.ok;
  }
  const weights = valuesOf(stage);
  if (!areFinite(weights, length)) return Status.badCoefficient;
  const taps = chain.addTaps(length);
  if (!chain.sizing) for (let index = 0; index < length; index++) taps[index] = weights[length - 1 - index];
  return Status.ok;
}
