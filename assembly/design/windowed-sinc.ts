import { Band, FirWindow } from "../abi/stage-constants";
import { Doubles } from "../support/doubles";
import { cosPi, sinPi } from "./elementary";
import { mirror, scaleValues } from "./polynomial";
import { hasTwoEdges } from "./transform";
import { windowAt } from "./windows";


@inline export function passesNyquist(band: Band): bool {
  return band == Band.highpass || band == Band.bandstop;
}

/**
 * SciPy's `firwin`: the ideal response under a window, with a gain of 1 in the middle of the first pass band. Edges are
 * in cycles a sample. Returns false if the window leaves no gain there.
 */
export function windowedSinc(
  taps: Doubles,
  count: i32,
  band: Band,
  low: f64,
  high: f64,
  window: FirWindow,
  beta: f64 = 0,
): bool {
  const middle = <f64>(count - 1) / 2;
  const reference = band == Band.highpass ? 0.5 : band == Band.bandpass ? (low + high) / 2 : 0;
  let gain = 0.0;
  for (let index = 0; 2 * index < count; index++) {
    const time = middle - index;
    let ideal = idealLowpass(low, time);
    if (hasTwoEdges(band)) ideal = idealLowpass(high, time) - ideal;
    if (passesNyquist(band)) ideal = idealLowpass(0.5, time) - ideal;
    taps[index] = ideal * windowAt(window, beta, time == 0 ? 0 : time / middle);
    gain += (time == 0 ? 1 : 2) * taps[index] * cosPi(2 * reference * time);
  }
  mirror(taps, count);
  scaleValues(taps, count, 1 / gain);
  return isFinite(1 / gain);
}


@inline function idealLowpass(cutoff: f64, time: f64): f64 {
  return time == 0 ? 2 * cutoff : sinPi(2 * cutoff * time) / (Math.PI * time);
}
