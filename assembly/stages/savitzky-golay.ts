import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { Status } from "../abi/status";
import { scaleValues } from "../design/polynomial";
import { savitzkyGolay, savitzkyGolayDoubles } from "../design/savitzky-golay";
import { Chain } from "../chain/chain";
import { areFinite, isBetween, isPositive, isWhole } from "./checks";


@unmanaged
export class SavitzkyGolayStage extends Record {
  length: i32; // 8
  degree: i32; // 12
  derivative: i32; // 16
  padding: u32; // 20
  delta: f64; // 24: the spacing of samples that a derivative refers to
}

export function savitzkyGolayStage(chain: Chain, stage: SavitzkyGolayStage): Status {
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
