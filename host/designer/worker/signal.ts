// One channel of a recording, cut down to what a chart can show.
import { segmentFor, Spectrum } from "../../analysis/inspect/spectrum.js";
import type { Range } from "../../view/charts/data.js";
import { rangeAfterStartUp } from "../../view/plot/start-up.js";

/** Every `stride`th value from `first` on. Without a rate, time is in samples. */
export interface Signal {
  values: Float64Array;
  first: number;
  stride: number;
  rate: number;
}

export interface Curve {
  x: number[];
  y: (number | null)[];
}

export interface Trace extends Curve {
  /** Of y without a start-up transient, if that would flatten the rest. */
  settled?: Range;
}

/** Beyond so many bins, each point of a spectrum is the highest of a few. */
const SINGLE_BINS = 2048;
const LOWEST_DB = -400;

export function lengthOf({ values, stride }: Omit<Signal, "rate">): number {
  return values.length / stride;
}

export function samplesOf(signal: Omit<Signal, "rate">, start = 0, end = Infinity): Float64Array {
  const { values, first, stride } = signal;
  const samples = new Float64Array(Math.min(end, lengthOf(signal)) - start);
  for (let index = 0; index < samples.length; index++) samples[index] = values[first + (start + index) * stride];
  return samples;
}

/** The samples within `range` if they are few, else the lowest and highest of each of `stretches`. */
export function traceOf(signal: Signal, range: Range | undefined, stretches: number): Trace {
  const { values, first, stride, rate } = signal;
  const length = lengthOf(signal);
  const start = range ? Math.max(0, Math.floor(range[0] * rate)) : 0;
  const end = range ? Math.min(length, Math.ceil(range[1] * rate) + 1) : length;
  const width = end - start > 4 * stretches ? Math.ceil((end - start) / stretches) : 1;
  const trace: Trace = { x: [], y: [] };
  const [lows, highs]: number[][] = [[], []];
  for (let from = start; from < end; from += width) {
    let [low, high, lowIsLater] = [Infinity, -Infinity, false];
    for (let index = from, stop = Math.min(from + width, end); index < stop; index++) {
      const value = values[first + index * stride];
      // An unstable filter's output soon passes what an axis can hold.
      if (!(Math.abs(value) < 1e100)) continue;
      if (value < low) [low, lowIsLater] = [value, true];
      if (value > high) [high, lowIsLater] = [value, false];
    }
    const ends = low > high ? [null, null] : lowIsLater ? [high, low] : [low, high];
    for (let half = 0; half < Math.min(width, 2); half++) {
      trace.x.push((from + (half * width) / 2) / rate);
      trace.y.push(ends[half]);
    }
    if (low > high) continue;
    lows.push(low);
    highs.push(high);
  }
  return { ...trace, settled: start === 0 && end === length ? rangeAfterStartUp({ lows, highs }) : undefined };
}

/** The power density in dB. As in a filter, the last finite sample stands in for a missing one. */
export async function spectrumOf(signal: Signal, pause: () => Promise<void>): Promise<Curve> {
  const { values, first, stride, rate } = signal;
  const spectrum = new Spectrum(segmentFor(rate, 1));
  let last = NaN;
  const addUpTo = (start: number, end: number): void => {
    for (let index = start + first; index < end; index += stride) {
      if (Number.isFinite(values[index])) last = values[index];
      if (!Number.isNaN(last)) spectrum.add(last);
    }
  };
  for (let start = 0, piece = stride * 2 ** 16; start < values.length; start += piece) {
    addUpTo(start, Math.min(start + piece, values.length));
    await pause();
  }
  const { powers, binWidth } = spectrum.density(rate);
  const curve: Curve = { x: [], y: [] };
  for (let bin = 1, width = 1; bin < powers.length; bin += width, width = Math.ceil(bin / SINGLE_BINS)) {
    const level = 10 * Math.log10(Math.max(...powers.subarray(bin, bin + width)));
    curve.x.push(Math.min(bin + (width - 1) / 2, powers.length - 1) * binWidth);
    curve.y.push(level < Infinity ? Math.max(level, LOWEST_DB) : null);
  }
  return curve;
}
