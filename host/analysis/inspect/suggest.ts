import { counted, rounded } from "../../core/words.js";
import type { Measurements } from "./column.js";
import type { Peak, Tone } from "./peaks.js";

/** A part of a one-line spec, and why. */
export interface Advice {
  stage: string;
  reason: string;
}

export interface Suggestion {
  /** A one-line spec, or null if nothing is plainly in the way. */
  suggestion: string | null;
  /** One for each of its parts. */
  reasons: Advice[];
  /** Stages that are left out, since only the user knows whether what they remove is the signal. */
  options: Advice[];
}

export interface Context {
  sampleRate?: number;
  rows: number;
  /** Whether the spec should state the rate, as the file does not. */
  statesRate?: boolean;
}

type Finding = Advice & { sure: boolean };

/** Narrower notches would miss the mains on another day, and wider ones eat into the signal. */
const NOTCH_QS = [30, 20, 15, 10, 7, 5];
const NOTCH_DEPTH_DB = 26;
/** Shares of a column's variance. Less than `faint` is hardly seen on a plot. */
const SHARES = { faint: 0.001, noisy: 0.2, most: 0.5 };

export function suggest(column: Measurements, context: Context): Suggestion {
  const { sampleRate, rows, statesRate } = context;
  const inHertz =
    sampleRate === undefined
      ? []
      : [
          ...column.peaks.filter(({ mains }) => mains).map((peak) => forHum(column, peak, sampleRate, rows)),
          forTone(column, sampleRate, rows),
          forDrift(column, sampleRate, rows),
          forNoise(column),
        ];
  const findings = [forSpikes(column), ...inHertz].filter((finding) => finding !== undefined);
  const [reasons, options] = [true, false].map((wanted) =>
    findings.filter(({ sure }) => sure === wanted).map(({ stage, reason }) => ({ stage, reason })),
  );
  if (!reasons.length) return { suggestion: null, reasons, options };
  const start = hasOffset(column) ? "start=steady" : "";
  const settings = [statesRate ? `sampleRate=${sampleRate}` : "", start].filter(Boolean).join(" ");
  const suggestion = [settings, ...reasons.map(({ stage }) => stage)].filter(Boolean).join(" | ");
  const reason = `the offset of ${rounded(column.mean!, 4)} would otherwise enter the filter as a step`;
  return { suggestion, reasons: start ? [{ stage: start, reason }, ...reasons] : reasons, options };
}

function hasOffset({ mean, standardDeviation }: Measurements): boolean {
  return Math.abs(mean ?? 0) > standardDeviation;
}

function shareOf(tones: Tone[], { standardDeviation }: Measurements): number {
  return tones.reduce((sum, { amplitude }) => sum + (amplitude / standardDeviation) ** 2 / 2, 0);
}

function percent(share: number): string {
  return `${rounded(100 * Math.min(share, 1), 2)}%`;
}

function forSpikes({ spikes, standardDeviation }: Measurements): Finding | undefined {
  const { count, height, widest, regular } = spikes;
  if (!count) return undefined;
  const found = `${counted(count, "spike")} of up to ${rounded(height, 3)}, at most ${counted(widest, "sample")} wide`;
  // Spikes that fill a third of the window raise its median deviation, and on a slope would pass a threshold of 3.
  const [length, threshold] = widest < 3 ? [7, 3] : [9, 2];
  const sure = height > (count < 3 ? 5 : 0.5) * standardDeviation;
  return {
    stage: `hampel length=${length} threshold=${threshold}`,
    reason: sure
      ? `removes ${found}${regular ? ". They come at even intervals: leave this out if they are the signal" : ""}`
      : `if ${found}, ${count === 1 ? "is" : "are"} not part of the signal`,
    sure,
  };
}

/**
 * A notch of width w leaves (2δ/w)² of the power of a tone δ away from it. It also rings at the start, which leaves
 * 1/(2π·w·duration). The narrowest one is taken that brings both down by `NOTCH_DEPTH_DB`, or into the noise.
 */
function notchFor(peak: Peak, duration: number): { frequency: number; q: number } {
  const { mains, wander, prominenceDb } = peak;
  const isNominal = mains && Math.abs(peak.frequency - mains) < 0.03;
  const frequency = isNominal ? mains : rounded(peak.frequency, peak.frequency < 10 ? 3 : 4);
  const miss = Math.hypot(wander, peak.frequency - frequency);
  const allowed = 10 ** (-Math.min(NOTCH_DEPTH_DB, prominenceDb) / 10);
  const fits = (width: number): boolean =>
    ((2 * miss) / width) ** 2 <= allowed && 1 / (2 * Math.PI * width * duration) <= 2 * allowed;
  return { frequency, q: NOTCH_QS.find((q) => fits(frequency / q)) ?? NOTCH_QS.at(-1)! };
}

function forHum(column: Measurements, peak: Peak, sampleRate: number, rows: number): Finding {
  const { frequency, q } = notchFor(peak, rows / sampleRate);
  const share = shareOf([peak, ...peak.harmonics], column);
  const matters = (harmonic: Peak["harmonics"][number]): boolean =>
    harmonic.multiple * frequency < 0.49 * sampleRate &&
    (harmonic.amplitude > peak.amplitude / 10 ||
      shareOf([harmonic], column) > SHARES.faint * Math.max(1 - share, 0.01));
  const harmonics = peak.harmonics.findLast(matters)?.multiple;
  const stage = `notch frequency=${frequency} q=${q}${harmonics ? ` harmonics=${harmonics}` : ""}`;
  // Without an offset or anything else beside it, a notch would leave nothing.
  if (share > 0.99 && standsAlone(column, peak) && !hasOffset(column))
    return {
      stage,
      reason: `if the tone at ${frequency} Hz, which is all that there is, is hum and not the signal`,
      sure: false,
    };
  const wander = peak.wander > 0.005 ? ` and wandering by ${rounded(peak.wander, 1)} Hz` : "";
  return {
    stage,
    reason:
      `removes mains hum, ${Math.round(peak.prominenceDb)} dB above its surroundings${wander}` +
      (harmonics ? `, with its harmonics up to ${rounded(harmonics * frequency, 4)} Hz` : "") +
      (share > SHARES.most ? `. It has ${percent(share)} of the power: leave this out if this tone is the signal` : ""),
    sure: true,
  };
}

function standsAlone({ peaks, noise, drift }: Measurements, peak: Peak): boolean {
  return peaks.length === 1 && !noise && !drift && peak.prominenceDb > 40;
}

/** Any other tone may as well be the signal. */
function forTone(column: Measurements, sampleRate: number, rows: number): Finding | undefined {
  const peak = column.peaks.find(
    (each) => !each.mains && each.prominenceDb > 15 && each.wander < 0.02 * each.frequency && !each.harmonics.length,
  );
  if (!peak) return undefined;
  const { frequency, q } = notchFor(peak, rows / sampleRate);
  const folded = (hertz: number): number => Math.abs(hertz - sampleRate * Math.round(hertz / sampleRate));
  const source = [50, 60, 100, 120].find((hertz) => Math.abs(folded(hertz) - frequency) < 0.004 * hertz);
  const share = shareOf([peak], column);
  if (share < SHARES.faint) return undefined;
  const hint = source ? `. Mains hum of ${source} Hz would lie here${source > sampleRate / 2 ? ", aliased" : ""}` : "";
  return {
    stage: `notch frequency=${frequency} q=${q}`,
    reason: `if the tone at ${frequency} Hz, with ${percent(share)} of the power, is not the signal${hint}`,
    sure: false,
  };
}

/** A slow change may be what is measured. */
function forDrift({ drift }: Measurements, sampleRate: number, rows: number): Finding | undefined {
  if (!drift) return undefined;
  // The stretches that show the drift pass about 16 cycles in the recording; few signals lie under 0.5 Hz.
  const cutoff = Math.min((16 * sampleRate) / rows, Math.max(0.5, (2 * sampleRate) / rows));
  return {
    stage: `butterworth highpass order=2 cutoff=${rounded(cutoff, 1)}`,
    reason: `if the offset and the slow change of ${rounded(drift.range, 3)} are not the signal`,
    sure: false,
  };
}

function forNoise(column: Measurements): Finding | undefined {
  const { noise, peaks, standardDeviation } = column;
  if (!noise) return undefined;
  const share = (noise.level / standardDeviation) ** 2;
  if (share < SHARES.faint) return undefined;
  const found = `broadband noise of ${rounded(noise.level, 2)} rms`;
  const edge = `the signal lies under ${rounded(noise.signalEdge, 2)} Hz`;
  const sure = share > SHARES.noisy && !peaks.some(({ mains, frequency }) => mains && frequency < noise.signalEdge);
  return {
    stage: `butterworth lowpass order=4 cutoff=${rounded(1.5 * noise.signalEdge, 2)}`,
    reason: sure ? `removes most of the ${found}; ${edge}` : `if the ${found} matters; ${edge}`,
    sure,
  };
}
