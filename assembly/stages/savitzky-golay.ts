import { Limit } from "../abi/constants";
import { SavitzkyGolayStage } from "../abi/stage";
import { Status } from "../abi/status";
import { scaleValues } from "../design/polynomial";
import { savitzkyGolay, savitzkyGolayDoubles } from "../design/savitzky-golay";
import { chain } from "../plan/chain";
import { areFinite, isBetween, isPositive, isWhole } from "./checks";

export function savitzkyGolayStage(stage: SavitzkyGolayStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  const length = stage.length;
  if (!isBetween(length, 1, Limit.taps)) return Status.badLength;
  if (!isBetween(stage.degree, 0, min<i32>(length - 1, Limit.order))) return Status.badDegree;
  if (!isBetween(stage.derivative, 0, stage.degree)) return Status.badDerivative;
  let scale = 1.0;
  for (let power = 0; power < stage.derivative; power++) scale /= stage.delta;
  if (!(stage.delta >= 0) || !isPositive(scale)) return Status.badDelta;
  const taps = chain.addTaps(length);
  const work = chain.scratch(savitzkyGolayDoubles(length, stage.degree));
  if (chain.sizing) return Status.ok;
  savitzkyGolay(taps, length, stage.degree, stage.derivative, work);
  scaleValues(taps, length, scale);
  return areFinite(taps, length) ? Status.ok : Status.badDelta;
}
