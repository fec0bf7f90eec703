import { Record } from "../abi/header";
import { StageType } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { analyticBandpassStage, AnalyticBandpassStage } from "./analytic-bandpass";
import { biquadStage, BiquadStage } from "./biquad";
import { decimateStage, RateStage } from "./decimate";
import { equalizerStage, EqualizerStage } from "./equalizer";
import { exponentialStage, ExponentialStage } from "./exponential";
import { filterGenStage, FilterGenStage } from "./filtergen";
import { firStage, FirStage } from "./fir";
import { iirStage, IirStage } from "./iir";
import { integratorStage } from "./integrator";
import { interpolateStage } from "./interpolate";
import { movingAverageStage, MovingAverageStage } from "./moving-average";
import { nonlinearStage } from "./nonlinear";
import { rcStage, RcStage } from "./rc";
import { remezStage, RemezStage } from "./remez";
import { resonatorStage, ResonatorStage } from "./resonator";
import { savitzkyGolayStage, SavitzkyGolayStage } from "./savitzky-golay";
import { sosStage, SosStage } from "./sos";
import { transferStage, TransferStage } from "./transfer";
import { zpkStage, ZpkStage } from "./zpk";

/** Checks one stage and adds its elements to the chain. The record lies in its block. */
export function designStage(chain: Chain, record: Record): Status {
  // Apart from the rest, so that the commonest designs do not have a board compile the long switch.
  switch (record.kind) {
    case StageType.butterworth:
    case StageType.chebyshev1:
    case StageType.chebyshev2:
    case StageType.elliptic:
    case StageType.bessel:
      return iirStage(chain, changetype<IirStage>(record));
  }
  return otherStage(chain, record);
}

function otherStage(chain: Chain, record: Record): Status {
  switch (record.kind) {
    case StageType.notch:
    case StageType.peak:
      return resonatorStage(chain, changetype<ResonatorStage>(record));
    case StageType.biquad:
      return biquadStage(chain, changetype<BiquadStage>(record));
    case StageType.equalizer:
      return equalizerStage(chain, changetype<EqualizerStage>(record));
    case StageType.fir:
      return firStage(chain, changetype<FirStage>(record));
    case StageType.remez:
      return remezStage(chain, changetype<RemezStage>(record));
    case StageType.savitzkyGolay:
      return savitzkyGolayStage(chain, changetype<SavitzkyGolayStage>(record));
    case StageType.sos:
      return sosStage(chain, changetype<SosStage>(record));
    case StageType.transfer:
      return transferStage(chain, changetype<TransferStage>(record));
    case StageType.zpk:
      return zpkStage(chain, changetype<ZpkStage>(record));
    case StageType.movingAverage:
      return movingAverageStage(chain, changetype<MovingAverageStage>(record));
    case StageType.exponential:
      return exponentialStage(chain, changetype<ExponentialStage>(record));
    case StageType.rc:
      return rcStage(chain, changetype<RcStage>(record));
    case StageType.integrator:
      return integratorStage(chain, record);
    case StageType.analyticBandpass:
      return analyticBandpassStage(chain, changetype<AnalyticBandpassStage>(record));
    case StageType.decimate:
      return decimateStage(chain, changetype<RateStage>(record));
    case StageType.interpolate:
      return interpolateStage(chain, changetype<RateStage>(record));
    case StageType.filtergen:
      return filterGenStage(chain, changetype<FilterGenStage>(record));
  }
  return nonlinearStage(chain, record);
}
