import { Record } from "../abi/header";
import { Band, RcMethod } from "../abi/stage-constants";
import { Law } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { checkFrequency, cycles, tailOf } from "./checks";
import { addSmoother, addStableSection } from "./elements";
import { addTuning, isTuned } from "./tuning";


@unmanaged
export class RcStage extends Record {
  method: u32; // 8: an `RcMethod`
  padding: u32; // 12
  cutoff: f64; // 16
}


@unmanaged
class RcTail {
  band: u32;
  padding: u32;
  tune: f64; // in Hz; both 0 if the stage is fixed
  tuneHigh: f64;
}

export function rcStage(chain: Chain, stage: RcStage): Status {
  const tail = tailOf<RcStage, RcTail>(stage);
  if (!tail) return Status.badBlock;
  if (tail.band > <u32>Band.highpass) return Status.badBand;
  if (stage.method > <u32>RcMethod.euler) return Status.badOption;
  let status = checkFrequency(chain, stage.cutoff, Status.badCutoff);
  if (status) return status;
  const law = stage.method == RcMethod.exact ? Law.exactRc : Law.eulerRc;
  if (isTuned<RcTail>(tail))
    if ((status = addTuning(chain, law, stage.cutoff, tail.tune, tail.tuneHigh))) return status;
  // The sample period, in time constants.
  const period = 2 * Math.PI * cycles(chain, stage.cutoff);
  const alpha = stage.method == RcMethod.exact ? -Math.expm1(-period) : period / (1 + period);
  if (tail.band == Band.lowpass) return addSmoother(chain, alpha);
  // 1 − α/(1 − pole/z)
  const pole = 1 - alpha;
  return addStableSection(chain, pole, -pole, 0, -pole, 0);
}
