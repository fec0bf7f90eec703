import { Limit } from "../abi/constants";
import { FirStage } from "../abi/stage";
import { FirWindow, StageLimit } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { passesNyquist, windowedSinc } from "../design/windowed-sinc";
import { chain } from "../plan/chain";
import { checkCutoff, cycles, isBetween, isWhole } from "./checks";

export function firStage(stage: FirStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.taps, 1, Limit.taps)) return Status.badTaps;
  if (stage.window > <u32>FirWindow.kaiser) return Status.badOption;
  if (!(stage.beta >= 0 && stage.beta <= StageLimit.beta)) return Status.badBeta;
  const status = checkCutoff(stage.band, stage.cutoff, stage.cutoffHigh);
  if (status) return status;
  if (passesNyquist(stage.band) && stage.taps % 2 == 0) return Status.needsOddTaps;
  const taps = chain.addTaps(stage.taps);
  if (chain.sizing) return Status.ok;
  const low = cycles(stage.cutoff);
  const high = cycles(stage.cutoffHigh);
  return windowedSinc(taps, stage.taps, stage.band, low, high, stage.window, stage.beta) ? Status.ok : Status.badTaps;
}
