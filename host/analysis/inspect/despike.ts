// Chooses a `hampel` by trying candidates on the recording: it must remove the spikes and leave the rest.
import { counted, rounded } from "../../core/words.js";
import type { Measurements } from "./column.js";
import { findExcursions, type Excursion, type Excursions } from "./pulses.js";
import { changeBetween, type Change, type Finding, type Trial } from "./trial.js";

/**
 * A short window delays least and follows the signal best. In a long one the median deviation hardly varies, so the
 * threshold acts as a fixed height, which can lie between the pulses and the spikes.
 */
const LENGTHS = [7, 9, 15, 31, 63, 127];
const THRESHOLDS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 18, 20, 22, 25, 28, 30, 35, 40, 50, 70, 100, 200, 500, 1000];
/** What a stage may do outside the spikes: the share of samples that it changes, and the largest change in usual steps. */
const MOST_HARM = { share: 0.01, usualSteps: 5 };
/** A pulse is cut if it loses this share of its height, and a spike is removed if no more than this share is left. */
const SHARES = { cut: 0.1, left: 1 / 3 };

/** What one `hampel` did to the recording. */
interface Outcome {
  length: number;
  threshold: number;
  output: Float64Array;
  spikesLeft: Excursion[];
  pulsesCut: number;
  /** The change outside the spikes. */
  elsewhere: Change;
  isHarmless: boolean;
}

export async function forSpikes(column: Measurements, samples: Float64Array, trial: Trial): Promise<Finding> {
  const { count, height, widest, regular } = column.spikes;
  const excursions = await findExcursions(samples, regular, trial);
  const { pulses, spikes, pulsesLookLikeSpikes } = excursions;
  const faults = pulsesLookLikeSpikes && spikes.length ? spikes.length : count;
  const size = `of up to ${rounded(height, 3)}, at most ${counted(widest, "sample")} wide`;
  const found = `${counted(faults, "spike")} ${size}`;
  const question = `if ${found}, ${faults === 1 ? "is" : "are"} not part of the signal`;

  const search = new HampelSearch(samples, excursions, trial);
  const first = await search.best();
  if (!first) {
    // Spikes that fill a third of the window raise its median deviation, and on a slope would pass a threshold of 3.
    const usual = await (widest < 3 ? search.attempt(7, 3) : search.attempt(9, 2));
    const rhythm = pulsesLookLikeSpikes ? ". Pulses like them recur in a rhythm, as heartbeats do" : "";
    const reason = `${question}${rhythm}. On this recording it ${effectOf(usual, spikes.length)}`;
    return { ...stagesOf(usual), reason, sure: false };
  }
  if (height <= (faults < 3 ? 5 : 0.5) * column.standardDeviation)
    return { ...stagesOf(first), reason: question, sure: false };

  // A short window misses spikes on a pulse, and a long one those on a restless baseline, so two remove more than one.
  const second = await new HampelSearch(first.output, { ...excursions, spikes: first.spikesLeft }, trial).best();
  const left = (second ?? first).spikesLeft.length;
  // Of a long recording, only the spikes in the part that was tried are known to go.
  const removed =
    left || spikes.length < faults ? `${spikes.length - left} of ${counted(spikes.length, "spike")} ${size}` : found;
  const kept = pulsesLookLikeSpikes ? `, and keeps ${counted(pulses.length, "recurring pulse")}` : "";
  return { ...(second ? stagesOf(first, second) : stagesOf(first)), reason: `removes ${removed}${kept}`, sure: true };
}

function stagesOf(...hampels: { length: number; threshold: number }[]): { stage: string; delay: number } {
  return {
    stage: hampels.map(({ length, threshold }) => `hampel length=${length} threshold=${threshold}`).join(" | "),
    delay: hampels.reduce((sum, { length }) => sum + (length - 1) / 2, 0),
  };
}

function effectOf({ spikesLeft, pulsesCut, elsewhere: { samples, largest } }: Outcome, spikes: number): string {
  const removed = spikes - spikesLeft.length;
  const effects = [
    spikes ? `removes ${removed ? counted(removed, "spike") : "no spike"}` : "",
    pulsesCut ? `cuts ${counted(pulsesCut, "recurring pulse")}` : "",
    samples ? `changes ${counted(samples, "sample")} of the signal by up to ${rounded(largest, 3)}` : "",
  ];
  return effects.filter(Boolean).join(", and ") || "changes nothing";
}

class HampelSearch {
  private readonly inSpike: Uint8Array;

  constructor(
    private readonly samples: Float64Array,
    private readonly excursions: Excursions,
    private readonly trial: Trial,
  ) {
    this.inSpike = new Uint8Array(samples.length);
    for (const { start, end } of excursions.spikes) this.inSpike.fill(1, start, end);
  }

  /** The shortest of the harmless stages that remove the most spikes, unless it leaves more than half of them. */
  async best(): Promise<Outcome | undefined> {
    const { spikes } = this.excursions;
    let best: Outcome | undefined;
    // The delay keeps half a window at the end of the recording from the output, which must stay a small part of it.
    for (const length of LENGTHS.filter((each) => each <= Math.max(9, this.samples.length / 4))) {
      const fewestLeft = (best?.spikesLeft ?? spikes).length;
      if (!fewestLeft) break;
      const outcome = await this.lowestHarmless(length);
      if (outcome && outcome.spikesLeft.length < fewestLeft) best = outcome;
    }
    return best && best.spikesLeft.length <= spikes.length / 2 ? this.gentlest(best) : undefined;
  }

  async attempt(length: number, threshold: number): Promise<Outcome> {
    const { samples, inSpike } = this;
    const { baseline, usualStep, pulses, spikes } = this.excursions;
    const { stage, delay } = stagesOf({ length, threshold });
    const output = await this.trial.run(stage, samples, delay);
    const isRemoved = ({ start, end, height }: Excursion): boolean =>
      end <= output.length &&
      output.subarray(start, end).every((value, at) => Math.abs(value - baseline[start + at]) <= SHARES.left * height);
    const isCut = ({ peak, height }: Excursion): boolean =>
      !inSpike[peak] && Math.abs(output[peak] - samples[peak]) > SHARES.cut * height;
    const spikesLeft = spikes.filter((spike) => !isRemoved(spike));
    const pulsesCut = pulses.filter(isCut).length;
    const elsewhere = changeBetween(samples, output, inSpike);
    // While the window fills, it has no deviation, so the first `delay` samples may change whatever the threshold.
    const isHarmless =
      !pulsesCut &&
      elsewhere.largest <= MOST_HARM.usualSteps * usualStep &&
      elsewhere.samples <= delay + Math.max(MOST_HARM.share * samples.length, spikes.length);
    return { length, threshold, output, spikesLeft, pulsesCut, elsewhere, isHarmless };
  }

  /** A higher threshold changes a subset of the samples that a lower one does, so bisection finds the lowest harmless one. */
  private async lowestHarmless(length: number): Promise<Outcome | undefined> {
    let lowest: Outcome | undefined;
    for (let [low, high] = [0, THRESHOLDS.length]; low < high;) {
      const middle = (low + high) >> 1;
      const outcome = await this.attempt(length, THRESHOLDS[middle]);
      if (outcome.isHarmless) [lowest, high] = [outcome, middle];
      else low = middle + 1;
    }
    return lowest;
  }

  /** Raises the threshold to the stage's default of 3, and further where that spares the signal, but gives up no spike. */
  private async gentlest(lowest: Outcome): Promise<Outcome> {
    let gentlest = lowest;
    for (const threshold of THRESHOLDS.filter((each) => each > lowest.threshold)) {
      if (threshold > 3 && !gentlest.elsewhere.samples) break;
      const outcome = await this.attempt(lowest.length, threshold);
      if (outcome.spikesLeft.length > lowest.spikesLeft.length) break;
      if (threshold === 3 || outcome.elsewhere.samples < gentlest.elsewhere.samples) gentlest = outcome;
    }
    return gentlest;
  }
}
