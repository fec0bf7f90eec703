import { type Part, partResponse, partsOf } from "../parts.js";
import type { Design } from "../../core/design/design.js";
import { doTask } from "../../core/long-work.js";
import type { Module } from "../../core/module.js";
import { type Format, SAMPLE_ARRAYS } from "../../core/samples.js";
import type { Stability } from "../../core/stability.js";
import { type Bands, findBands } from "./bands.js";
import { dynamicsOf, settles } from "./dynamics.js";
import { highest, lowest } from "./extremes.js";
import { trialFor } from "./format-error.js";
import { PartCurve } from "./magnitude-curve.js";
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

/** The stages on one side of a rectifying stage, such as `envelope`, which itself ends the part before it. */
export interface PartSummary {
  /** Indices in the spec. */
  firstStage: number;
  lastStage: number;
  /** The type of the rectifying stage that ends the part; null in the last part. */
  rectifier: string | null;
  /** The product of its `scale` factors and, in the last part, the spec's gain. `response` includes it. */
  gain: number;
  response: Summary["response"];
  leftOut: string[];
}

/** A filter in figures, with its coefficients as its format holds them. Without a sample rate, frequency is in cycles a sample. */
export interface Summary {
  format: Format;
  precision: Design["spec"]["precision"];
  channels: number;
  sampleRate: number | null;
  /** Output frames for each input frame. */
  rateRatio: number;
  /** Of the linear stages, or with `parts`, of the first part that has any. Null if there are none, or no output. */
  response: (Bands & { groupDelay: GroupDelay }) | null;
  /** The kinds of step that are not linear, and so have no part in `response`. */
  leftOut: string[];
  /** Only if a rectifying stage has stages after it. The responses on its two sides do not multiply. */
  parts?: PartSummary[];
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
  /** One for each part of the filter; undefined if it has no response. */
  curves: (PartCurve | undefined)[];
  /** That of the summary's `response`. */
  curve?: PartCurve;
  transients: Transients;
}

export function summarize(module: Module, design: Design): Summary {
  return analyze(module, design).summary;
}

/** Most of the time goes on the error of each format in `measured`. */
export function analyze(module: Module, design: Design, measured = Object.keys(SAMPLE_ARRAYS) as Format[]): Analysis {
  const { format, precision, channels, sampleRate } = design.spec;
  const trial = trialFor(module, design);
  const dynamics = doTask("Finding the poles", trial.isLong, () => dynamicsOf(module, design));
  const parts = partsOf(design);
  const leftOut = [...new Set(parts.flatMap((part) => part.leftOut))];
  const curves = doTask("Computing the frequency response", trial.isLong, () =>
    parts.map((part) => (part.design.steps.length > 0 || leftOut.length === 0 ? curveOf(module, part) : undefined)),
  );
  const partSummaries = parts.map((part, index) =>
    summarizePart(module, part, curves[index], index === parts.length - 1),
  );
  const transients = doTask("Running the step response", trial.isLong, () => transientsOf(module, design, dynamics));
  const formats = measured.map((each) => [each, formatFigures(module, trial, design, each)]);
  const summary = {
    format,
    precision,
    channels,
    sampleRate: sampleRate ?? null,
    rateRatio: design.interpolation / design.decimation,
    response: partSummaries.find(({ response }) => response)?.response ?? null,
    leftOut,
    ...(parts.length > 1 && { parts: partSummaries }),
    step: transients.figures,
    largestPoleRadius: dynamics.largestPoleRadius,
    stability: dynamics.stability,
    settles: settles(module, design, dynamics),
    ramBytes: design.filterBytes,
    tunable: design.tunable,
    formats: Object.fromEntries(formats),
  };
  return { summary, ideal: trial.ideal, curves, curve: curves.find(Boolean), transients };
}

/** Undefined if the part gives no output. */
function curveOf(module: Module, part: Part): PartCurve | undefined {
  const curve = new PartCurve(module, part);
  return curve.levels.some(Number.isFinite) ? curve : undefined;
}

function summarizePart(module: Module, part: Part, curve: PartCurve | undefined, isLast: boolean): PartSummary {
  const { firstStage, design, leftOut } = part;
  const { stages, gain } = design.spec;
  return {
    firstStage,
    lastStage: firstStage + stages.length - 1,
    rectifier: isLast ? null : stages[stages.length - 1].type,
    gain,
    response: curve ? responseOf(module, curve) : null,
    leftOut,
  };
}

function responseOf(module: Module, curve: PartCurve): Summary["response"] {
  const bands = findBands(curve, curve.part.design.spec);
  const { passbands, peakFrequency } = bands;
  const passes = (frequency: number): boolean => passbands.some(({ from, to }) => frequency >= from && frequency <= to);
  const middle = passbands.length > 0 ? (passbands[0].from + passbands[0].to) / 2 : peakFrequency;
  const frequency = passes(0) ? 0 : middle;
  const points = [frequency, ...passbands.flatMap(({ from, to }) => [from, to]), ...curve.frequencies.filter(passes)];
  const { groupDelay } = partResponse(module, curve.part, points);
  return {
    ...bands,
    groupDelay: { samples: groupDelay[0], frequency, least: lowest(groupDelay), most: highest(groupDelay) },
  };
}
