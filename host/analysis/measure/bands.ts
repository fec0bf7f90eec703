import { rateAtStage } from "../../core/spec/rates.js";
import type { CheckedSpec } from "../../core/spec/schema.js";
import { highest, lowest } from "./extremes.js";
import type { MagnitudeCurve } from "./magnitude-curve.js";

export interface Band {
  from: number;
  to: number;
}

export interface Bands {
  peakDb: number;
  peakFrequency: number;
  /** The level that the cutoffs and attenuations are measured from. */
  referenceDb: number;
  /** Where the power is half the reference's: the -3 dB points. */
  cutoffs: number[];
  passbands: (Band & { rippleDb: number })[];
  stopbands: (Band & { attenuationDb: number })[];
}

interface StatedBands {
  pass: Band[];
  stop: Band[];
  /** The gain in a pass band is meant to rise in proportion to the frequency. */
  rises?: boolean;
}

type Run = [first: number, last: number];

const HALF_POWER_DB = 10 * Math.log10(2);
/** A peak no further than this above the spec's gain is ripple about that gain. */
const RIPPLE_ABOVE_GAIN_DB = 1.5;
/** A shallower dip between two pass bands is ripple too. */
const LEAST_STOP_DB = 10;
/** Less ripple than this, and lower lobes, come from rounding and mark no edge. */
const [FLAT_DB, LOWEST_LOBE_DB] = [1e-3, 200];
/** A stop band without lobes is taken to begin here. */
const MONOTONIC_STOP_DB = 40;
/** Lets a band's own extreme count as inside it. */
const SLACK_DB = 1e-9;
/** Levels this near each other differ by rounding alone. */
const PLATEAU_DB = 1e-5;

/** A slope's ripple peaks where the gain itself has no turn, so the curve's own points may miss it. */
const SLOPE_POINTS = 4096;

/** The bands that the spec states, or else those that the curve shows. */
export function findBands(curve: MagnitudeCurve, spec: CheckedSpec): Bands {
  const { levels } = curve;
  const stated = statedBands(spec);
  const peakDb = highest(levels);
  const passingDb = stated?.pass.length ? highest(stated.pass.flatMap((band) => levelsIn(curve, band))) : peakDb;
  const gainDb = 20 * Math.log10(Math.abs(spec.gain));
  const referenceDb = passingDb > gainDb && passingDb <= gainDb + RIPPLE_ABOVE_GAIN_DB ? gainDb : passingDb;
  const cutoffDb = referenceDb - HALF_POWER_DB;
  const passing = runsOf(levels.map((level) => level > cutoffDb));
  const cutoffs = passing
    .flatMap(([first, last]) => [first - 1, last])
    .filter((index) => index >= 0 && index < levels.length - 1)
    .map((index) => curve.crossing(index, cutoffDb));
  const peakFrequency = placeOf(curve, [0, levels.length - 1], peakDb);
  const common = { peakDb, peakFrequency, referenceDb, cutoffs };
  if (stated) {
    const passbands = stated.pass.map((band) => {
      const inside = stated.rises ? slopesIn(curve, band) : levelsIn(curve, band);
      return { ...band, rippleDb: highest(inside) - lowest(inside) };
    });
    const stopbands = stated.stop.map((band) => ({
      ...band,
      attenuationDb: referenceDb - highest(levelsIn(curve, band)),
    }));
    return { ...common, passbands, stopbands };
  }

  const stopped = levels.map((level) => level <= cutoffDb);
  const rippleDb = statedRipple(spec) + FLAT_DB;
  for (const [first, last] of runsOf(stopped)) {
    const between = first > 0 && last < levels.length - 1;
    const depthDb = referenceDb - lowest(levels.slice(first, last + 1));
    if (depthDb < Math.max(rippleDb, between ? LEAST_STOP_DB : 0)) stopped.fill(false, first, last + 1);
  }
  const bands = {
    ...common,
    passbands: runsOf(stopped.map((stop) => !stop)).map((run) => passband(curve, run, cutoffDb)),
    stopbands: runsOf(stopped).map((run) => stopband(curve, run, referenceDb)),
  };
  return aliasedBands(curve, spec).reduce((found, aliased) => covering(curve, found, aliased), bands);
}

/** How deep the spec lets its pass band dip. */
function statedRipple({ stages }: CheckedSpec): number {
  return stages.reduce((sum, stage) => sum + ("ripple" in stage ? Math.abs(stage.ripple ?? 0) : 0), 0);
}

/** All that lies beyond half the lowest rate that the filter falls to. */
function aliasedBands({ frequencies }: MagnitudeCurve, spec: CheckedSpec): Band[] {
  const withRate = { ...spec, sampleRate: spec.sampleRate ?? 1 };
  const fold = lowest(spec.stages.map((_, index) => rateAtStage(withRate, index + 1))) / 2;
  if (fold >= withRate.sampleRate / 2) return [];
  const both = [
    { from: frequencies[0], to: -fold },
    { from: fold, to: frequencies[frequencies.length - 1] },
  ];
  return both.filter(({ from, to }) => from < to);
}

/** The bands with one stop band over all of `aliased`, since any of it comes out as a false frequency. */
function covering(curve: MagnitudeCurve, bands: Bands, aliased: Band): Bands {
  if (bands.stopbands.some(({ from, to }) => from <= aliased.from && to >= aliased.to)) return bands;
  const outside = <B extends Band>(band: B): B[] => {
    if (band.from >= aliased.from && band.to <= aliased.to) return [];
    return [
      aliased.from > 0
        ? { ...band, to: Math.min(band.to, aliased.from) }
        : { ...band, from: Math.max(band.from, aliased.to) },
    ];
  };
  const whole = { ...aliased, attenuationDb: bands.referenceDb - highest(levelsIn(curve, aliased)) };
  const stopbands = [...bands.stopbands.flatMap(outside), whole].sort((one, other) => one.from - other.from);
  return { ...bands, passbands: bands.passbands.flatMap(outside), stopbands };
}

/** It reaches as far as the curve stays above its lowest trough; without ripple, to the cutoffs. */
function passband(curve: MagnitudeCurve, run: Run, cutoffDb: number): Band & { rippleDb: number } {
  const top = highest(curve.levels.slice(run[0], run[1] + 1));
  const floor = Math.min(top, lowest(extremes(curve, run, -1)));
  const edgeDb = top - floor < FLAT_DB ? cutoffDb : floor - SLACK_DB;
  return { ...extent(curve, run, edgeDb, (level) => level > edgeDb), rippleDb: top - floor };
}

/** It reaches as far as the curve stays below its highest lobe. A shallow one without lobes is its deepest point. */
function stopband(curve: MagnitudeCurve, run: Run, referenceDb: number): Band & { attenuationDb: number } {
  const lobe = highest(extremes(curve, run, 1));
  const deepest = lowest(curve.levels.slice(run[0], run[1] + 1));
  const hasLobes = lobe > referenceDb - LOWEST_LOBE_DB && lobe > deepest + FLAT_DB;
  if (!hasLobes && deepest > referenceDb - MONOTONIC_STOP_DB) {
    const frequency = placeOf(curve, run, deepest);
    return { from: frequency, to: frequency, attenuationDb: referenceDb - deepest };
  }
  const ceiling = hasLobes ? lobe : referenceDb - MONOTONIC_STOP_DB;
  const edgeDb = ceiling + SLACK_DB;
  return { ...extent(curve, run, edgeDb, (level) => level <= edgeDb), attenuationDb: referenceDb - ceiling };
}

/** Where a run has its highest or lowest level. On a plateau at either end of the curve, that end. */
function placeOf({ frequencies, levels }: MagnitudeCurve, [first, last]: Run, extremeDb: number): number {
  const reaches = (index: number): boolean =>
    index >= first && index <= last && Math.abs(levels[index] - extremeDb) <= PLATEAU_DB;
  return frequencies[[0, levels.length - 1].find(reaches) ?? levels.indexOf(extremeDb, first)];
}

function extremes(curve: MagnitudeCurve, [first, last]: Run, turn: number): number[] {
  return curve.levels.slice(first, last + 1).filter((_, offset) => curve.turn(first + offset) === turn);
}

function extent(curve: MagnitudeCurve, run: Run, edgeDb: number, inside: (level: number) => boolean): Band {
  const { frequencies, levels } = curve;
  const part = levels.slice(run[0], run[1] + 1);
  let [first, last] = [run[0] + part.findIndex(inside), run[0] + part.findLastIndex(inside)];
  // A ripple of over 3 dB reaches beyond the cutoffs.
  while (first > 0 && inside(levels[first - 1])) first--;
  while (last < levels.length - 1 && inside(levels[last + 1])) last++;
  return {
    from: first === 0 ? frequencies[0] : curve.crossing(first - 1, edgeDb),
    to: last === levels.length - 1 ? frequencies[last] : curve.crossing(last, edgeDb),
  };
}

/** A filter's one stage may state them; in a chain, the other stages would move them. */
function statedBands({ stages, sampleRate = 1 }: CheckedSpec): StatedBands | undefined {
  const [stage, ...others] = stages;
  if (others.length > 0) return undefined;
  const paired = (edges: number[]): Band[] =>
    edges.flatMap((from, index) => (index % 2 ? [] : { from, to: edges[index + 1] }));
  if (stage.type === "remez") {
    const bands = paired(stage.bands);
    return {
      pass: bands.filter((_, index) => stage.gains[index] !== 0),
      stop: bands.filter((_, index) => stage.gains[index] === 0),
      rises: stage.response === "differentiator",
    };
  }
  if (!("passband" in stage) || stage.passband === undefined || stage.stopband === undefined) return undefined;
  const [pass, stop] = [[stage.passband].flat(), [stage.stopband].flat()];
  // The band whose first edge is the lower starts at 0; an edge left over runs to half the sample rate.
  const closed = (edges: number[], others: number[]): Band[] =>
    paired([...(edges[0] < others[0] ? [0] : []), ...edges]).map(({ from, to }) => ({
      from,
      to: to ?? sampleRate / 2,
    }));
  return { pass: closed(pass, stop), stop: closed(stop, pass) };
}

function levelsIn(curve: MagnitudeCurve, { from, to }: Band): number[] {
  const inner = curve.levels.filter((_, index) => curve.frequencies[index] > from && curve.frequencies[index] < to);
  return inner.concat(curve.at([from, to]));
}

/** The gain over the frequency, in dB, which an ideal differentiator holds constant. */
function slopesIn(curve: MagnitudeCurve, { from, to }: Band): number[] {
  const points = Array.from({ length: SLOPE_POINTS + 1 }, (_, index) => from + ((to - from) * index) / SLOPE_POINTS);
  const frequencies = [...points, ...curve.frequencies].filter(
    (each) => each >= Math.max(from, to * 1e-6) && each <= to,
  );
  return Array.from(curve.at(frequencies), (level, index) => level - 20 * Math.log10(frequencies[index]));
}

function runsOf(flags: boolean[]): Run[] {
  const runs: Run[] = [];
  flags.forEach((flag, index) => {
    if (flag && flags[index - 1]) runs[runs.length - 1][1] = index;
    else if (flag) runs.push([index, index]);
  });
  return runs;
}
