// The lowest order that meets a pass band and a stop band. All edges are prewarped.
import { Band, StageType } from "../abi/stage-constants";
import { periodRatio } from "./prototypes/elliptic";

/** Where the stop band begins for a prototype whose pass band ends at 1 rad/s. It is above 1 if the bands are apart. */
export function selectivity(band: Band, pass: f64, passHigh: f64, stop: f64, stopHigh: f64): f64 {
  if (band == Band.lowpass) return stop / pass;
  if (band == Band.highpass) return pass / stop;
  const centreSquared = pass * passHigh;
  const below = (centreSquared / stop - stop) / (passHigh - pass);
  const above = (stopHigh - centreSquared / stopHigh) / (passHigh - pass);
  return band == Band.bandpass ? min(below, above) : 1 / max(below, above);
}

/** Not yet rounded up. */
export function neededOrder(family: StageType, selectivity: f64, passEpsilon: f64, stopEpsilon: f64): f64 {
  if (family == StageType.butterworth) return Math.log(stopEpsilon / passEpsilon) / Math.log(selectivity);
  if (family == StageType.elliptic) return periodRatio(passEpsilon, stopEpsilon) / periodRatio(1, selectivity);
  return Math.acosh(stopEpsilon / passEpsilon) / Math.acosh(selectivity);
}
