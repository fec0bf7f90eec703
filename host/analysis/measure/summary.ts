import { linearPartOf } from "../factors.js";
import { frequencyResponse } from "../response.js";
import type { Design } from "../../core/design/design.js";
import { isLinearStep } from "../../core/kernels/index.js";
import type { Module } from "../../core/module.js";
import { type Format, SAMPLE_ARRAYS } from "../../core/samples.js";
import type { Stability } from "../../core/stability.js";
import { type Bands, findBands } from "./bands.js";
import { dynamicsOf, settles } from "./dynamics.js";
import { highest, lowest } from "./extremes.js";
import { trialFor } from "./format-error.js";
import { MagnitudeCurve } from "./magnitude-curve.js";
import { type FormatFigures, formatFigures } from "./precisions.js";
import { type StepFigures, type Transients, transientsOf } from "./transients.js";

/** In input samples. */
export interface GroupDelay {
  /** At `frequency`: 0 if that passes, else the middle of the first pass band. */
  samples: number;
  frequency: number;
  /** Over the pass bands. */
  least: number;
  most: number;
}

/** A filter in figures, with its coefficients as its format holds them. Without a sample rate, frequency is in cycles a sample. */
export interface Summary {
  format: Format;
  precision: Design["spec"]["precision"];
  channels: number;
  sampleRate: number | null;
  /** Output frames for each input frame. */
  rateRatio: number;
  /** Of the linear stages. Null for a filter that has none, or gives nothing. */
  response: (Bands & { groupDelay: GroupDelay }) | null;
  /** The kinds of step that are not linear, and so have no part in `response`. */
  leftOut: string[];
  step: StepFigures | null;
  largestPoleRadius: number;
  stability: Stability;
  /** Whether the output's transients die away. They do in a marginal filter whose poles on the circle zeros cancel. */
  settles: boolean;
  /** The filter's buffer in `polezero-run.wasm`, for all its channels. */
  ramBytes: number;
  /** For these stages, `formats` has the worst figures over their ranges, and all else is at the spec's frequency. */
  tunable: Design["tunable"];
  formats: Record<Format, FormatFigures>;
}

/** A summary, and the curves that it was read from. */
export interface Analysis {
  summary: Summary;
  /** The first channel in f64. */
  ideal: Design;
  curve?: MagnitudeCurve;
  transients: Transients;
}

export function summarize(module: Module, design: Design): Summary {
  return analyze(module, design).summary;
}

/** Most of the time goes on the error of each format in `measured`. */
export function analyze(module: Module, design: Design, measured = Object.keys(SAMPLE_ARRAYS) as Format[]): Analysis {
  const { format, precision, channels, sampleRate } = design.spec;
  const dynamics = dynamicsOf(module, design);
  const linear = linearPartOf(design);
  const leftOut = [...new Set(design.steps.filter((step) => !isLinearStep(step)).map(({ kind }) => kind))];
  const hasResponse = linear.steps.length > 0 || leftOut.length === 0;
  const magnitude = hasResponse ? new MagnitudeCurve(module, linear, dynamicsOf(module, linear)) : undefined;
  const curve = magnitude?.levels.some(Number.isFinite) ? magnitude : undefined;
  const transients = transientsOf(module, design, dynamics);
  const trial = trialFor(module, design);
  const formats = measured.map((each) => [each, formatFigures(module, trial, design, each)]);
  const summary = {
    format,
    precision,
    channels,
    sampleRate: sampleRate ?? null,
    rateRatio: design.interpolation / design.decimation,
    response: curve ? responseOf(module, linear, curve) : null,
    leftOut,
    step: transients.figures,
    largestPoleRadius: dynamics.largestPoleRadius,
    stability: dynamics.stability,
    settles: settles(module, design, dynamics),
    ramBytes: design.filterBytes,
    tunable: design.tunable,
    formats: Object.fromEntries(formats),
  };
  return { summary, ideal: trial.ideal, curve, transients };
}

function responseOf(module: Module, design: Design, curve: MagnitudeCurve): Summary["response"] {
  const bands = findBands(curve, design.spec);
  const { passbands, peakFrequency } = bands;
  const passes = (frequency: number): boolean => passbands.some(({ from, to }) => frequency >= from && frequency <= to);
  const middle = passbands.length > 0 ? (passbands[0].from + passbands[0].to) / 2 : peakFrequency;
  const frequency = passes(0) ? 0 : middle;
  const points = [frequency, ...passbands.flatMap(({ from, to }) => [from, to]), ...curve.frequencies.filter(passes)];
  const { groupDelay } = frequencyResponse(module, design, points);
  return {
    ...bands,
    groupDelay: { samples: groupDelay[0], frequency, least: lowest(groupDelay), most: highest(groupDelay) },
  };
}
