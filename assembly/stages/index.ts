import { Record } from "../abi/header";
import * as records from "../abi/stage";
import { StageType } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { analyticBandpassStage } from "./analytic-bandpass";
import { isBetween } from "./checks";
import { decimateStage } from "./decimate";
import { equalizerStage } from "./equalizer";
import { exponentialStage } from "./exponential";
import { filterGenStage } from "./filtergen";
import { firStage } from "./fir";
import { hysteresisStage } from "./hysteresis";
import { iirStage } from "./iir";
import { integratorStage } from "./integrator";
import { interpolateStage } from "./interpolate";
import { medianStage } from "./median";
import { movingAverageStage } from "./moving-average";
import { rcStage } from "./rc";
import { remezStage } from "./remez";
import { resonatorStage } from "./resonator";
import { savitzkyGolayStage } from "./savitzky-golay";
import { sosStage } from "./sos";
import { transferStage } from "./transfer";
import { zpkStage } from "./zpk";

/** Checks one stage and adds its pieces to the chain. The record lies in its block. */
export function designStage(record: Record): Status {
  // Apart from the rest, whose smaller stages the compiler merges into one function that a board would have to compile.
  if (isBetween(record.kind, StageType.butterworth, StageType.bessel))
    return iirStage(changetype<records.IirStage>(record));
  return otherStage(record);
}

function otherStage(record: Record): Status {
  switch (record.kind) {
    case StageType.notch:
    case StageType.peak:
      return resonatorStage(changetype<records.ResonatorStage>(record));
    case StageType.equalizer:
      return equalizerStage(changetype<records.EqualizerStage>(record));
    case StageType.fir:
      return firStage(changetype<records.FirStage>(record));
    case StageType.remez:
      return remezStage(changetype<records.RemezStage>(record));
    case StageType.savitzkyGolay:
      return savitzkyGolayStage(changetype<records.SavitzkyGolayStage>(record));
    case StageType.sos:
      return sosStage(changetype<records.SosStage>(record));
    case StageType.transfer:
      return transferStage(changetype<records.TransferStage>(record));
    case StageType.zpk:
      return zpkStage(changetype<records.ZpkStage>(record));
    case StageType.movingAverage:
      return movingAverageStage(changetype<records.MovingAverageStage>(record));
    case StageType.exponential:
      return exponentialStage(changetype<records.ExponentialStage>(record));
    case StageType.rc:
      return rcStage(changetype<records.RcStage>(record));
    case StageType.median:
      return medianStage(changetype<records.MedianStage>(record));
    case StageType.hysteresis:
      return hysteresisStage(changetype<records.HysteresisStage>(record));
    case StageType.integrator:
      return integratorStage(record);
    case StageType.analyticBandpass:
      return analyticBandpassStage(changetype<records.AnalyticBandpassStage>(record));
    case StageType.decimate:
      return decimateStage(changetype<records.RateStage>(record));
    case StageType.interpolate:
      return interpolateStage(changetype<records.RateStage>(record));
    case StageType.filtergen:
      return filterGenStage(changetype<records.FilterGenStage>(record));
  }
  return Status.unknownType;
}
