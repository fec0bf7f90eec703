import { median, type Peak } from "./peaks.js";
import type { Density } from "./spectrum.js";

/** A flat floor of noise that a slower signal rises out of. */
export interface Noise {
  /** Its standard deviation. */
  level: number;
  /** The frequency at which the signal sinks into it. */
  signalEdge: number;
}

/** A band belongs to the signal if it has this many times the floor's power. */
const ABOVE_FLOOR = 3;
/** Bands are this share of their frequency wide, and hold at least this many independent estimates. */
const BAND = { share: 0.2, estimates: 24 };

/** Nothing unless the upper three quarters of the spectrum are flat, hum apart, and a signal lies below them. */
export function findNoise({ powers, binWidth, averages }: Density, peaks: Peak[]): Noise | null {
  if (powers.length < 64) return null;
  // The median of a mean of exponential variables lies under their mean.
  const floor = median(powers.subarray(powers.length >> 1)) / (1 - 1 / (9 * averages)) ** 3;
  const rest = powers.slice();
  let edge = 0;
  for (const peak of peaks) {
    for (const { frequency, wander, prominenceDb } of [peak, ...peak.harmonics]) {
      // The window's leakage falls by 60 dB a decade.
      const [bin, reach] = [frequency / binWidth, 4 + 2 * 10 ** (prominenceDb / 60) + (4 * wander) / binWidth];
      if (peak.mains) rest.fill(floor, Math.max(0, bin - reach), bin + reach + 1);
      else edge = Math.max(edge, bin);
    }
  }
  // Bin 1 holds what a tone leaves in the mean of each window.
  for (let start = 2, end; start < rest.length; start = end) {
    end = start + Math.ceil(Math.max(BAND.share * start, BAND.estimates / averages));
    const band = rest.subarray(start, end);
    const mean = band.reduce((sum, power) => sum + power / band.length, 0);
    if (mean > ABOVE_FLOOR * floor) edge = Math.max(edge, end);
    else if (mean < floor / ABOVE_FLOOR && end < rest.length) return null;
  }
  if (!(floor > 0) || edge === 0 || edge > powers.length / 4) return null;
  return { level: Math.sqrt(floor * binWidth * (powers.length - 1)), signalEdge: edge * binWidth };
}
