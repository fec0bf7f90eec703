// The band limits that a spec states, as the places where its magnitude must not go.
import type { Bands } from "../../analysis/measure/bands.js";
import { rateAtStage } from "../../core/spec/rates.js";
import type { CheckedSpec } from "../../core/spec/schema.js";
import type { Limit, Range } from "./data.js";

type Edges = number | [number, number];

/** The fields that state limits, in whichever stages have them. */
interface Limits {
  type: string;
  band?: string;
  cutoff?: Edges;
  passband?: Edges;
  stopband?: Edges;
  ripple?: number;
  attenuation?: number;
}

export function maskOf(spec: CheckedSpec, measured?: Bands | null): Limit[] {
  const gainDb = 20 * Math.log10(Math.abs(spec.gain));
  // In a chain, other stages are meant to cut into a stage's pass band.
  const wherePassed = (limit: Limit): Limit[] =>
    spec.stages.length === 1 || !measured
      ? [limit]
      : measured.passbands
          .map(({ from, to }) => ({ ...limit, from: Math.max(from, limit.from), to: Math.min(to, limit.to) }))
          .filter(({ from, to }) => from < to);
  return spec.stages.flatMap((stage, index) => {
    const { type, band = "", cutoff, passband, stopband, ripple, attenuation } = stage as Limits;
    if (type === "remez") return measured && spec.stages.length === 1 ? reachedLimits(measured) : [];
    const top = rateAtStage(spec, index) / 2;
    const passesZero = band === "lowpass" || band === "bandstop";
    const limits = (
      edges: Edges | undefined,
      fromZero: boolean,
      loss: number | undefined,
      side: Limit["side"],
    ): Limit[] =>
      edges === undefined || loss === undefined
        ? []
        : everyOtherBand(edges, fromZero, top).map(([from, to]) => ({ from, to, level: gainDb - loss, side }));
    // An elliptic filter of a given order states its attenuation, but not where that begins.
    const isOpen = !!(cutoff && ripple && attenuation) && spec.stages.length === 1;
    const reached = (isOpen ? (measured?.stopbands ?? []) : []).map(({ from, to }): Limit => ({
      from,
      to,
      level: gainDb - attenuation!,
      side: "above",
    }));
    // The cutoff ends the pass band where there is a ripple, and otherwise begins the stop band.
    return [
      ...limits(passband ?? cutoff, passesZero, ripple, "below").flatMap(wherePassed),
      ...limits(stopband ?? (ripple === undefined ? cutoff : undefined), !passesZero, attenuation, "above"),
      ...reached,
    ];
  });
}

function everyOtherBand(edges: Edges, fromZero: boolean, top: number): Range[] {
  const ends = [0, edges, top].flat();
  return ends.slice(1).flatMap((to, index): Range[] => (index % 2 === (fromZero ? 0 : 1) ? [[ends[index], to]] : []));
}

/** `remez` states its bands and no levels, so they are drawn at the levels that it reached. */
function reachedLimits({ passbands, stopbands, peakDb, referenceDb }: Bands): Limit[] {
  const pass = passbands.length === 1 ? passbands : [];
  return [
    ...pass.map(({ from, to, rippleDb }): Limit => ({ from, to, level: peakDb - rippleDb, side: "below" })),
    ...stopbands.map(({ from, to, attenuationDb }): Limit => ({
      from,
      to,
      level: referenceDb - attenuationDb,
      side: "above",
    })),
  ];
}
