import { Limit } from "../abi/constants";
import { MedianStage } from "../abi/stage";
import { Status } from "../abi/status";
import { chain } from "../plan/chain";
import { isBetween, isWhole } from "./checks";

export function medianStage(stage: MedianStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.length, 1, Limit.taps)) return Status.badLength;
  chain.addMedian(stage.length);
  return Status.ok;
}
