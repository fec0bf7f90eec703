// Tells the spikes of a signal from its own narrow pulses. A heartbeat at 100 Hz is as narrow as a spike, but it recurs.
import { median } from "./peaks.js";
import { Rhythm } from "./rhythm.js";
import { SpikeFinder } from "./spikes.js";
import { stepsOf, type Trial } from "./trial.js";

/** A run of samples on one side of the signal's running median. */
export interface Excursion {
  /** The position of the sample that lies furthest out. */
  peak: number;
  start: number;
  end: number;
  height: number;
  sign: number;
}

export interface Excursions {
  /** The running median, which ignores all that is up to three samples wide. */
  baseline: Float64Array;
  /** The median step between samples, where the signal moves at all. For white noise, it is about the rms. */
  usualStep: number;
  /** The tallest train of recurring pulses, if there is one. */
  pulses: Excursion[];
  /** Those that are faults, as they stand clear of the pulses. */
  spikes: Excursion[];
  /** Whether some of what was measured as spikes cannot be told from the pulses. */
  pulsesLookLikeSpikes: boolean;
}

const MEDIAN_LENGTH = 7;
/** Lower excursions are noise. It is in usual steps. */
const LEAST_HEIGHT = 4;
/** The pulses of one train differ in height by up to this factor. */
const TRAIN_SPREAD = 3;
/** Among many spikes, a few have a rhythm by chance. So a train shorter than this must be half as many as the spikes. */
const SHORT_TRAIN = 8;
/** A spike is this many times as high as the tall pulses of a train. */
const CLEARANCE = 1.5;

/** `isRegular` says whether the spikes that were measured in the whole recording have a rhythm. */
export async function findExcursions(samples: Float64Array, isRegular: boolean, trial: Trial): Promise<Excursions> {
  const baseline = await trial.run(`median length=${MEDIAN_LENGTH}`, samples, (MEDIAN_LENGTH - 1) / 2);
  const usualStep = median(stepsOf(samples).filter((step) => step > 0));
  const isMeasured = measuredSpikes(samples);
  const all = excursionsFrom(baseline, samples, LEAST_HEIGHT * usualStep, isMeasured);
  const measured = all.filter(({ peak }) => isMeasured[peak]);
  const pulses = tallestTrain(all, Math.min(SHORT_TRAIN, measured.length / 2));
  const ceiling = ceilingOf(pulses);
  const clear = measured.filter(({ height }) => height > ceiling);
  const pulsesLookLikeSpikes = clear.length < measured.length;
  // The pulses of a long recording may lie too far apart to show their rhythm in the part that is tried.
  if (isRegular && !pulsesLookLikeSpikes)
    return { baseline, usualStep, pulses: measured, spikes: [], pulsesLookLikeSpikes: true };
  // A spike on a steep slope escapes the measurement. It is known by its height, unless such spikes would be the rule.
  const least = Math.max(ceiling, median(clear.map(({ height }) => height)) / 2);
  const withHidden = all.filter(({ peak, height }) => height > (isMeasured[peak] ? ceiling : least));
  const spikes = withHidden.length <= 2 * clear.length ? withHidden : clear;
  return { baseline, usualStep, pulses, spikes, pulsesLookLikeSpikes };
}

/** Marks the samples that the measurement takes for spikes. */
function measuredSpikes(samples: Float64Array): Uint8Array {
  const marks = new Uint8Array(samples.length);
  let index = 0;
  const finder = new SpikeFinder((cleaned) => {
    marks[index] = Number(cleaned !== samples[index]);
    index++;
  });
  for (const value of samples) finder.add(value);
  finder.end();
  return marks;
}

function excursionsFrom(
  baseline: Float64Array,
  samples: Float64Array,
  least: number,
  isSpike: Uint8Array,
): Excursion[] {
  const excursions: Excursion[] = [];
  for (let index = 0; index < baseline.length; index++) {
    const offset = samples[index] - baseline[index];
    const [height, sign] = [Math.abs(offset), Math.sign(offset)];
    if (!(height > least || (isSpike[index] && height))) continue;
    const last = excursions.at(-1);
    if (last?.end !== index || last.sign !== sign)
      excursions.push({ peak: index, start: index, end: index + 1, height, sign });
    else Object.assign(last, { end: index + 1 }, height > last.height && { peak: index, height });
  }
  return excursions;
}

/** Looks for a rhythm among the excursions of one sign and of similar height, from the tallest downwards. */
function tallestTrain(excursions: Excursion[], leastCount: number): Excursion[] {
  let remaining = excursions;
  while (remaining.length) {
    const top = remaining.reduce((most, { height }) => Math.max(most, height), 0);
    for (const wanted of [1, -1]) {
      const train = remaining.filter(({ height, sign }) => sign === wanted && height >= top / TRAIN_SPREAD);
      const rhythm = new Rhythm();
      for (const { peak } of train) rhythm.add(peak);
      if (rhythm.isRegular && train.length >= leastCount) return train;
    }
    remaining = remaining.filter(({ height }) => height < top / 1.2);
  }
  return [];
}

/** The height up to which an excursion may be one of the pulses. */
function ceilingOf(pulses: Excursion[]): number {
  if (!pulses.length) return 0;
  const heights = pulses.map(({ height }) => height).sort((one, other) => one - other);
  return CLEARANCE * heights[Math.floor(0.75 * heights.length)];
}
