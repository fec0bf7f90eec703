import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { FirWindow, StageLimit } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { passesNyquist, windowedSinc } from "../design/windowed-sinc";
import { Chain } from "../chain/chain";
import { checkCutoff, cycles, isBetween, isWhole } from "./checks";


@unmanaged
export class FirStage extends Record {
  band: u32; // 8: a `Band`
  taps: i32; // 12
  window: u32; // 16: a `FirWindow`
  padding: u32; // 20
  cutoff: f64; // 24
  cutoffHigh: f64; // 32
  beta: f64; // 40
}

export function firStage(chain: Chain, stage: FirStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.taps, 1, Limit.taps)) return Status.badTaps;
  if (stage.window > <u32>FirWindow.kaiser) return Status.badOption;
  if (!(stage.beta >= 0 && stage.beta <= StageLimit.beta)) return Status.badBeta;
  const status = checkCutoff(chain, stage.band, stage.cutoff, stage.cutoffHigh);
  if (status) return status;
  if (passesNyquist(stage.band) && stage.taps % 2 == 0) return Status.needsOddTaps;
  const taps = chain.addTaps(stage.taps);
  if (chain.sizing) return Status.ok;
  const low = cycles(chain, stage.cutoff);
  const high = cycles(chain, stage.cutoffHigh);
  return windowedSinc(taps, stage.taps, stage.band, low, high, stage.window, stage.beta) ? Status.ok : Status.badTaps;
}
