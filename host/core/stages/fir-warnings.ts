import { Limit } from "../../../assembly/abi/constants.js";
import type { FirWindow } from "../../../assembly/abi/stage-constants.js";
import { rounded } from "../words.js";
import { magnitudeAt } from "./remez-warnings.js";

interface WindowedSinc {
  band: string;
  taps: number;
  cutoff: number | number[];
  window: keyof typeof FirWindow;
  beta?: number;
}

/** The most that a stop band may pass at its centre. */
const ALLOWED_LEAK = 0.1;
/** How far the gain at a cutoff may be from a half. */
const ALLOWED_MISS = 0.15;

/** The width of a window's transition band, in sample rates divided by the taps. */
function transitionWidth({ window, beta = 0 }: WindowedSinc): number {
  // Kaiser's formulas: attenuation = 8.7 + beta/0.1102 dB, and taps = (attenuation - 7.95)/(14.36 width).
  const kaiser = 1 + (0.75 + beta / 0.1102) / 14.36;
  // A rectangular window has 0.9, but needs room for its first lobes too, which would leak 18%.
  return { rectangular: 3, hann: 3.1, hamming: 3.3, blackman: 5.5, kaiser }[window];
}

/** A window too short for its narrowest band smears that band away, and `firwin` says nothing. */
export function firWarnings(stage: WindowedSinc, designTaps: () => number[], rate: number): string[] {
  const cutoffs = [stage.cutoff].flat();
  const [low, high] = [cutoffs[0], cutoffs[cutoffs.length - 1]];
  // A band at either end is mirrored there, and so twice as wide.
  const narrowest = Math.min(2 * low, rate - 2 * high, high - low || Infinity);
  const needed = 2 * Math.ceil((transitionWidth(stage) * rate) / narrowest / 2) + 1;
  if (stage.taps >= needed) return [];

  const taps = designTaps();
  const gainAt = (frequency: number): number => magnitudeAt(taps, (2 * Math.PI * frequency) / rate);
  const centres = cutoffs.length === 1 ? [0, rate / 2] : [0, (low + high) / 2, rate / 2];
  const passesZero = stage.band === "lowpass" || stage.band === "bandstop";
  const leak = centres.find((centre, index) => index % 2 === Number(passesZero) && gainAt(centre) > ALLOWED_LEAK);
  const frequency = leak ?? cutoffs.find((cutoff) => Math.abs(gainAt(cutoff) - 0.5) > ALLOWED_MISS);
  if (frequency === undefined) return [];

  const what = frequency === 0 ? "an offset" : `${rounded(frequency)} Hz`;
  const where = leak === undefined ? "where it should pass half" : "which it should stop";
  const advice =
    needed <= Limit.taps
      ? `Use taps=${needed}, or an IIR design`
      : "It would take more than the limit: decimate first, or use an IIR design";
  return [
    `${stage.taps} taps are too few for the cutoff: it passes ${Math.round(100 * gainAt(frequency))}% of ${what}, ${where}. ${advice}`,
  ];
}
