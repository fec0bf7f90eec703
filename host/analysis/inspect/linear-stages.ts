// Proposes notches, a low-pass and a high-pass from the measurements of a column.
import { StageLimit } from "../../../assembly/abi/stage-constants.js";
import { listed, rounded } from "../../core/words.js";
import type { Measurements } from "./column.js";
import type { Harmonic, Peak, Tone } from "./peaks.js";
import { harmOfLowpass, harmOfNotch } from "./side-effects.js";
import type { Finding } from "./trial.js";

/** Narrower notches would miss the mains on another day, and wider ones eat into the signal. */
const NOTCH_QS = [30, 20, 15, 10, 7, 5];
const NOTCH_DEPTH_DB = 26;
/** Shares of a column's variance. Less than `faint` is hardly seen on a plot. */
const SHARES = { faint: 0.001, noisy: 0.2, most: 0.5 };
/** Harmonics that the notch leaves get an option with up to this many notches. */
const MOST_EXTRA_NOTCHES = 8;
/** At low frequencies, a Butterworth low-pass of order 4 delays by this many periods of its cutoff: 2.613/2π. */
const LOWPASS_DELAY = 0.416;

export function linearFindings(column: Measurements, sampleRate: number, rows: number): Finding[] {
  return [
    ...column.peaks.filter(({ mains }) => mains).flatMap((peak) => forHum(column, peak, sampleRate, rows)),
    forTone(column, sampleRate, rows),
    forDrift(column, sampleRate, rows),
    forNoise(column, sampleRate),
  ].filter((finding) => finding !== undefined);
}

export function hasOffset({ mean, standardDeviation }: Measurements): boolean {
  return Math.abs(mean ?? 0) > standardDeviation;
}

function shareOf(tones: Tone[], { standardDeviation }: Measurements): number {
  return tones.reduce((sum, { amplitude }) => sum + (amplitude / standardDeviation) ** 2 / 2, 0);
}

function percent(share: number): string {
  return `${rounded(100 * Math.min(share, 1), 2)}%`;
}

/**
 * A notch of width w leaves (2δ/w)² of the power of a tone δ away from it. It also rings at the start, which leaves
 * 1/(2π·w·duration). The narrowest one is taken that brings both down by `NOTCH_DEPTH_DB`, or into the noise.
 */
function notchFor(peak: Tone & { mains?: number }, duration: number): { frequency: number; q: number } {
  const { mains, wander, prominenceDb } = peak;
  const isNominal = mains && Math.abs(peak.frequency - mains) < 0.03;
  const frequency = isNominal ? mains : rounded(peak.frequency, peak.frequency < 10 ? 3 : 4);
  const miss = Math.hypot(wander, peak.frequency - frequency);
  const allowed = 10 ** (-Math.min(NOTCH_DEPTH_DB, prominenceDb) / 10);
  const fits = (width: number): boolean =>
    ((2 * miss) / width) ** 2 <= allowed && 1 / (2 * Math.PI * width * duration) <= 2 * allowed;
  return { frequency, q: NOTCH_QS.find((q) => fits(frequency / q)) ?? NOTCH_QS.at(-1)! };
}

function forHum(column: Measurements, peak: Peak, sampleRate: number, rows: number): (Finding | undefined)[] {
  const { frequency, q } = notchFor(peak, rows / sampleRate);
  const share = shareOf([peak, ...peak.harmonics], column);
  const reachable = peak.harmonics.filter(({ multiple }) => multiple * frequency < 0.49 * sampleRate);
  const matters = (harmonic: Harmonic): boolean =>
    harmonic.multiple <= StageLimit.harmonics &&
    (harmonic.amplitude > peak.amplitude / 10 ||
      shareOf([harmonic], column) > SHARES.faint * Math.max(1 - share, 0.01));
  const harmonics = reachable.findLast(matters)?.multiple;
  const stage = `notch frequency=${frequency} q=${q}${harmonics ? ` harmonics=${harmonics}` : ""}`;
  // Without an offset or anything else beside it, a notch would leave nothing.
  if (share > 0.99 && standsAlone(column, peak) && !hasOffset(column))
    return [
      {
        stage,
        reason: `if the tone at ${frequency} Hz, which is all that there is, is hum and not the signal`,
        sure: false,
      },
    ];
  const notched = reachable.filter(({ multiple }) => multiple <= (harmonics ?? 1));
  const humRms = Math.sqrt(shareOf([peak, ...notched], column)) * column.standardDeviation;
  const wander = peak.wander > 0.005 ? ` and wandering by ${rounded(peak.wander, 1)} Hz` : "";
  const hum: Finding = {
    stage,
    reason:
      `removes mains hum, ${Math.round(peak.prominenceDb)} dB above its surroundings${wander}` +
      (harmonics ? `, with its harmonics up to ${rounded(harmonics * frequency, 4)} Hz` : "") +
      (share > SHARES.most ? `. It has ${percent(share)} of the power: leave this out if this tone is the signal` : ""),
    sure: true,
    check: {
      question: `if the tone at ${frequency} Hz is mains hum that must go`,
      harm: async (input, trial) => harmOfNotch(input, await trial.run(stage, input), humRms, sampleRate / frequency),
    },
  };
  return [
    hum,
    forLeftHarmonics(reachable.slice(notched.length, notched.length + MOST_EXTRA_NOTCHES), rows / sampleRate),
  ];
}

/** Each gets a notch of its own, so that the multiples where there is no hum lose no signal. */
function forLeftHarmonics(harmonics: Harmonic[], duration: number): Finding | undefined {
  if (!harmonics.length) return undefined;
  const notches = harmonics.map((harmonic) => notchFor(harmonic, duration));
  const multiples = listed(harmonics.map(({ multiple }) => `${multiple}`));
  const highest = Math.round(Math.max(...harmonics.map(({ prominenceDb }) => prominenceDb)));
  return {
    stage: notches.map(({ frequency, q }) => `notch frequency=${frequency} q=${q}`).join(" | "),
    reason:
      harmonics.length === 1
        ? `if the hum's harmonic ${multiples}, ${highest} dB above its surroundings, matters too`
        : `if the hum's harmonics ${multiples}, up to ${highest} dB above their surroundings, matter too`,
    sure: false,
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

function forNoise(column: Measurements, sampleRate: number): Finding | undefined {
  const { noise, peaks, standardDeviation } = column;
  if (!noise) return undefined;
  const share = (noise.level / standardDeviation) ** 2;
  if (share < SHARES.faint) return undefined;
  const found = `broadband noise of ${rounded(noise.level, 2)} rms`;
  const edge = `the signal lies under ${rounded(noise.signalEdge, 2)} Hz`;
  const sure = share > SHARES.noisy && !peaks.some(({ mains, frequency }) => mains && frequency < noise.signalEdge);
  const cutoff = rounded(1.5 * noise.signalEdge, 2);
  const question = `if the ${found} matters; ${edge}`;
  // The high-pass of the same order and cutoff passes exactly the power that the low-pass removes.
  const complement = `butterworth highpass order=4 cutoff=${cutoff}`;
  return {
    stage: `butterworth lowpass order=4 cutoff=${cutoff}`,
    reason: sure ? `removes most of the ${found}; ${edge}` : question,
    sure,
    delay: Math.round((LOWPASS_DELAY * sampleRate) / cutoff),
    check: {
      question,
      harm: async (input, trial) => harmOfLowpass(await trial.run(complement, input), noise.level, sampleRate / cutoff),
    },
  };
}
