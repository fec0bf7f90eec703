// The filter of SciPy's resample_poly: ten input samples to either side, under a Kaiser window.
import { Limit } from "../abi/constants";
import { Band, FirWindow } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { scaleValues } from "../design/polynomial";
import { windowedSinc } from "../design/windowed-sinc";
import { Chain } from "../chain/chain";
import { isBetween, isWhole } from "./checks";
import { RateStage } from "./decimate";

const REACH = 10;
const BETA = 5.0;

export function interpolateStage(chain: Chain, stage: RateStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  const factor = stage.factor;
  if (!isBetween(factor, 1, Limit.factor)) return Status.badFactor;
  const count = factor == 1 ? 1 : 2 * REACH * factor + 1;
  const taps = chain.addUpsample(factor, count);
  if (chain.sizing) return Status.ok;
  windowedSinc(taps, count, Band.lowpass, 0.5 / factor, 0, FirWindow.kaiser, BETA);
  scaleValues(taps, count, factor);
  return Status.ok;
}
