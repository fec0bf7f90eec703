import type { Density } from "./spectrum.js";

/** A narrow rise of the spectrum. */
export interface Tone {
  frequency: number;
  /** Over the median of the spectrum around it. */
  prominenceDb: number;
  /** Of a sine with the same power. */
  amplitude: number;
  /** The standard deviation of its frequency. */
  wander: number;
}

export interface Harmonic extends Tone {
  multiple: number;
}

export interface Peak extends Tone {
  /** The mains frequency, 50 or 60, if it lies there. */
  mains?: number;
  harmonics: Harmonic[];
}

const LEAST_PROMINENCE_DB = 6;
/** The chance that noise alone gives a peak, if its level were known exactly. */
const FALSE_ALARM = 1e-5;
/** What lies further below the highest bin is rounding, or as good as. */
const DEPTH = 1e-8;
/** Lower bins hold the leakage of the offset and the drift. */
const FIRST_BIN = 3;
/** The surroundings of a bin, on each side: this many bins, or this share of its frequency. */
const SURROUNDINGS = { bins: 24, share: 0.15 };
/** Of a steady tone under a Hann window, in bins squared. */
const WINDOW_VARIANCE = 1 / 3;
/** Three-phase loads give the harmonics 5, 7, 11 and 13. A tone after a wider gap has another source. */
const WIDEST_HUM_STEP = 4;
const MOST_TONES = 200;
const MOST_PEAKS = 12;

/** The peaks, strongest first, each with its harmonics. `inHertz` says whether frequencies can be known as mains. */
export function findPeaks(density: Density, inHertz: boolean): Peak[] {
  const { binWidth } = density;
  const peaks = findTones(density).map((tone): Peak => {
    const isNear = (mains: number): boolean =>
      binWidth < mains / 8 && Math.abs(tone.frequency - mains) <= Math.max(0.012 * mains, binWidth / 3);
    return { ...tone, mains: inHertz ? [50, 60].find(isNear) : undefined, harmonics: [] };
  });
  return groupHarmonics(peaks, binWidth)
    .sort((one, other) => other.prominenceDb - one.prominenceDb)
    .slice(0, MOST_PEAKS);
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** How far over its median noise may rise: Wilson and Hilferty's quantile of a mean of exponential variables. */
function noiseCeiling(averages: number, bins: number): number {
  const deviations = Math.sqrt(2 * Math.log(bins / FALSE_ALARM));
  const variance = 1 / (9 * averages);
  return (1 + (deviations * Math.sqrt(variance)) / (1 - variance)) ** 3;
}

function findTones({ powers, binWidth, averages }: Density): Tone[] {
  const highest = powers.reduce((most, power) => Math.max(most, power), 0);
  if (!(highest > 0 && highest < Infinity)) return [];
  const least = Math.max(10 ** (LEAST_PROMINENCE_DB / 10), noiseCeiling(averages, powers.length));
  const candidates: { bin: number; floor: number }[] = [];
  for (let bin = FIRST_BIN; bin < powers.length - 2; bin++) {
    const power = powers[bin];
    if (power < DEPTH * highest || power <= powers[bin - 1] || power < powers[bin + 1]) continue;
    const [below, above] = [-1, 1].map((direction) => surroundings(powers, bin, direction));
    // As many bins on each side, so that a slope is its own median.
    const count = Math.min(below.length, above.length);
    const even = median([...below.slice(0, count), ...above.slice(0, count)]);
    const floor = Math.max(count < 8 ? median([...below, ...above]) : even, DEPTH ** 1.5 * highest);
    // The edge of a band rises on one side only.
    const side = (values: number[]): number => (values.length < 8 ? Math.min(...values) : median(values));
    if (power > least * floor && power > (least / 2) * Math.max(side(below), side(above)))
      candidates.push({ bin, floor });
  }

  const taken = new Uint8Array(powers.length);
  const tones: Tone[] = [];
  for (const { bin, floor } of candidates.sort((one, other) => powers[other.bin] - powers[one.bin])) {
    if (taken[bin] || tones.length === MOST_TONES) continue;
    const [first, last] = [-1, 1].map((direction) => edgeOf(powers, bin, direction, floor));
    let [sum, moment, square] = [0, 0, 0];
    for (let at = first; at <= last; at++) {
      const excess = taken[at] ? 0 : Math.max(powers[at] - floor, 0);
      sum += excess;
      moment += excess * (at - bin);
      square += excess * (at - bin) ** 2;
    }
    taken.fill(1, first, last + 1);
    tones.push({
      frequency: (bin + moment / sum) * binWidth,
      prominenceDb: 10 * Math.log10(powers[bin] / floor),
      amplitude: Math.sqrt(2 * sum * binWidth),
      wander: Math.sqrt(Math.max(square / sum - (moment / sum) ** 2 - WINDOW_VARIANCE, 0)) * binWidth,
    });
  }
  return tones;
}

/** Bins on one side, nearest first, past the window's main lobe. A wide stretch is sampled. */
function surroundings(powers: Float64Array, bin: number, direction: number): number[] {
  const stride = Math.max(1, Math.floor((SURROUNDINGS.share * bin) / SURROUNDINGS.bins));
  const values: number[] = [];
  for (let at = bin + 2 * direction; powers[at] >= 0 && at > 0; at += stride * direction)
    if (values.push(powers[at]) === SURROUNDINGS.bins) break;
  return values;
}

/** A tone that wanders has side bands, so it reaches as far as strong bins follow each other closely. */
function edgeOf(powers: Float64Array, bin: number, direction: number, floor: number): number {
  const strong = Math.max(4 * floor, powers[bin] / 1e4);
  const reach = Math.max(1, 0.01 * bin);
  let edge = bin;
  for (let at = bin + direction; Math.abs(at - edge) <= reach && Math.abs(at - bin) <= 2 + 0.1 * bin; at += direction)
    if (powers[at] > strong) edge = at;
  return Math.max(1, Math.min(powers.length - 1, edge + direction));
}

function groupHarmonics(peaks: Peak[], binWidth: number): Peak[] {
  const left = new Set(peaks.sort((one, other) => one.frequency - other.frequency));
  // Hum has the first claim on its multiples, unless it is itself one of a series.
  const series = new Map([...left].map((peak) => [peak, seriesOf(peak, left, binWidth)]));
  const isHum = (peak: Peak): boolean =>
    peak.mains !== undefined && ![...series.values()].some((members) => blendsInto(members, peak));
  const hums = new Set(peaks.filter(isHum));
  for (const peak of [...hums, ...peaks.filter((each) => !hums.has(each))]) {
    if (!hums.has(peak)) delete peak.mains;
    if (!left.has(peak)) continue;
    for (const [multiple, member] of seriesOf(peak, left, binWidth, hums.has(peak) ? WIDEST_HUM_STEP : 2)) {
      if (hums.has(member)) continue;
      const { frequency, prominenceDb, amplitude, wander } = member;
      peak.harmonics.push({ multiple, frequency, prominenceDb, amplitude, wander });
      left.delete(member);
    }
  }
  return [...left];
}

/** The peaks at multiples of one, as long as they follow within `widestStep` multiples. Square waves step by 2. */
function seriesOf(base: Peak, peaks: Set<Peak>, binWidth: number, widestStep = 2): [multiple: number, Peak][] {
  const members: [number, Peak][] = [];
  let [last, spacing] = [1, base.frequency];
  for (const peak of peaks) {
    const multiple = Math.round(peak.frequency / spacing);
    if (multiple <= last || multiple > last + widestStep) continue;
    if (Math.abs(peak.frequency - multiple * spacing) > Math.max(binWidth, 0.004 * peak.frequency)) continue;
    members.push([multiple, peak]);
    [last, spacing] = [multiple, peak.frequency / multiple];
  }
  return members;
}

/** Whether the peak is one of several harmonics, and no stronger than its neighbours among them would have it. */
function blendsInto(members: [number, Peak][], peak: Peak): boolean {
  const index = members.findIndex(([, member]) => member === peak);
  if (index < 0 || members.length < 4) return false;
  const neighbours = [members[index - 1], members[index + 1]].map((member) => member?.[1].amplitude ?? 0);
  return peak.amplitude < 2.5 * Math.max(...neighbours);
}
