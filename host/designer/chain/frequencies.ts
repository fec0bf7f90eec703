// The stage types name their frequencies in different ways. This file converts between those ways, so that a stage
// keeps its frequency when its type or its form changes.
import { FilterGenType } from "../../../assembly/abi/stage-constants.js";
import { hasTwoEdges } from "../../core/stages/bands.js";
import type { Draft } from "../../core/stages/field.js";
import { rounded } from "../../core/words.js";
import { descriptorFor, type Link } from "./chain.js";

/** Where a stage acts, whatever its fields call that. */
export interface Frequencies {
  /** Absent if the stage names none, as a notch or a default low-pass does not. */
  band?: string;
  /** One frequency in Hz, or the two edges of a band. */
  edges: number[];
}

const BAND_NAME = /(?:low|high|band)pass|bandstop/;

/** Returns undefined if the stage has no frequency, or a bad one. */
export function frequenciesOf({ type, fields }: Link, rate: number): Frequencies | undefined {
  const { cutoff, passband, frequency, minCutoff, cutoffLow, cutoffHigh, coefficient, filterType } = fields;
  const name = typeof filterType === "number" ? FilterGenType[filterType] : (filterType ?? fields.band);
  let band = BAND_NAME.exec(String(name).toLowerCase())?.[0];
  let edges = [cutoff ?? passband ?? frequency ?? minCutoff ?? cutoffLow, cutoffHigh ?? []].flat();
  if (type === "analytic-bandpass") band = "bandpass";
  if (type === "remez") ({ band, edges } = remezFrequencies(fields, rate));
  // The coefficient is cot(π·cutoff/rate).
  if (typeof coefficient === "number") edges = [rounded((rate / Math.PI) * Math.atan(1 / coefficient), 5)];
  const isSound = edges.length > 0 && edges.every((edge) => typeof edge === "number" && edge > 0);
  return isSound ? { band, edges: edges as number[] } : undefined;
}

/** Takes the inner edges of the bands that pass, and names the band if the gains have one of the four usual patterns. */
function remezFrequencies({ bands, gains }: Draft, rate: number): Frequencies {
  const passes = [gains].flat().map((gain) => Number(gain !== 0));
  const edges = ([bands].flat() as number[]).filter((edge, index) => passes[index >> 1] && edge > 0 && edge < rate / 2);
  const names: Record<string, string> = { "10": "lowpass", "01": "highpass", "010": "bandpass", "101": "bandstop" };
  const band = names[passes.join("")];
  return { band, edges: edges.slice(0, hasTwoEdges(band) ? 2 : 1) };
}

/** The fields that put a stage of this type at these frequencies. They cover all of its forms, so a form needs only some. */
export function fieldsAt(type: string, { band, edges }: Frequencies, rate: number): Draft {
  const { fields } = descriptorFor({ type });
  const [first] = edges;
  const centre = edges.length > 1 ? rounded(Math.sqrt(first * edges[1]), 3) : first;
  // A band that is given by its centre, as a biquad's is, becomes the octave around that centre.
  const isCentre = edges.length === 1 && hasTwoEdges(band ?? "");
  const octave = (): number[] => [rounded(first / Math.SQRT2, 4), above(first, Math.SQRT2, rate, 4)];
  const [low, high] = isCentre ? octave() : edges;
  const cutoff = high === undefined || fields.cutoff?.facts.kind === "number" ? first : [low, high];
  const all: Draft = {
    band,
    cutoff,
    passband: cutoff,
    frequency: centre,
    minCutoff: first,
    coefficient: rounded(1 / Math.tan((Math.PI * first) / rate), 7),
    filterType: `DH_IIR_BUTTERWORTH_${(band ?? "lowpass").toUpperCase()}`,
    cutoffLow: low,
    cutoffHigh: high ?? above(low, 2, rate),
    ...remezFields(band ?? "lowpass", high === undefined ? [low] : [low, high], rate),
  };
  const fits = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && !!fields[name]?.schema.safeParse(value).success;
  return Object.fromEntries(Object.entries(all).filter(fits));
}

function remezFields(band: string, passband: number[], rate: number): Draft {
  const inner = [passband, stopbandFor(band, passband, rate)].flat().sort((one, other) => one - other);
  const gains = { lowpass: [1, 0], highpass: [0, 1], bandpass: [0, 1, 0], bandstop: [1, 0, 1] }[band];
  return { bands: [0, ...inner, rate / 2], gains };
}

/** Returns `factor` times the frequency, but stays short of half the rate. */
function above(frequency: number, factor: number, rate: number, digits = 3): number {
  return rounded(Math.min(factor * frequency, (frequency + rate / 2) / 2), digits);
}

/** Adds or drops an upper edge, as the band requires. */
export function edgesFor(band: string, edges: unknown, rate: number): unknown {
  if (typeof edges === "number" && hasTwoEdges(band)) return [edges, above(edges, 2, rate)];
  return Array.isArray(edges) && !hasTwoEdges(band) ? edges[0] : edges;
}

/** Proposes stop-band edges that leave a moderate transition beside these pass-band edges. */
export function stopbandFor(band: string, [low, high]: number[], rate: number): number | number[] {
  const below = rounded(low / 1.5, 3);
  if (band === "lowpass") return above(low, 1.5, rate);
  if (band === "highpass") return below;
  if (band === "bandpass") return [below, above(high, 1.5, rate)];
  return [1 / 3, 2 / 3].map((share) => rounded(low + share * (high - low), 4));
}
