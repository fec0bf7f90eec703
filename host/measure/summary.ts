import { isLinear } from "../analysis/factors.js";
import { frequencyResponse } from "../analysis/response.js";
import { designFilter } from "../design/design-filter.js";
import type { Design } from "../design/design.js";
import type { Module } from "../module.js";
import { type Format, SAMPLE_ARRAYS } from "../samples.js";
import { type Bands, findBands } from "./bands.js";
import { dynamicsOf, type Stability } from "./dynamics.js";
import { highest, lowest } from "./extremes.js";
import { measureIn, trialFor } from "./format-error.js";
import { MagnitudeCurve } from "./magnitude-curve.js";
import { type StepFigures, type Transients, transientsOf } from "./transients.js";
import type { FormatError, Trial } from "./trial.js";
import { orRefusal } from "./variant.js";

/** In input samples. */
export interface GroupDelay {
  /** At `frequency`: 0 if that passes, else the middle of the first pass band. */
  samples: number;
  frequency: number;
  /** Over the pass bands. */
  least: number;
  most: number;
}

export type FormatFigures =
  (FormatError & { arithmetic: Design["arithmetic"]; ramBytes: number }) | { refused: string };

/** A filter in figures, with its coefficients as its format holds them. Without a sample rate, frequency is in cycles a sample. */
export interface Summary {
  format: Format;
  channels: number;
  sampleRate: number | null;
  /** Output frames for each input frame. */
  rateRatio: number;
  /** Null for a filter that is not linear, or gives nothing. */
  response: (Bands & { groupDelay: GroupDelay }) | null;
  step: StepFigures | null;
  largestPoleRadius: number;
  stability: Stability;
  /** The filter's buffer in `polezero-run.wasm`, for all its channels. */
  ramBytes: number;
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

export function analyze(module: Module, design: Design): Analysis {
  const { format, channels, sampleRate } = design.spec;
  const dynamics = dynamicsOf(module, design);
  const magnitude = isLinear(design) ? new MagnitudeCurve(module, design, dynamics) : undefined;
  const curve = magnitude?.levels.some(Number.isFinite) ? magnitude : undefined;
  const transients = transientsOf(module, design, dynamics);
  const trial = trialFor(module, design);
  const formats = (Object.keys(SAMPLE_ARRAYS) as Format[]).map((each) => [
    each,
    orRefusal(() =>
      figuresOf(module, trial, each === format ? design : designFilter(module, { ...design.spec, format: each })),
    ),
  ]);
  const summary = {
    format,
    channels,
    sampleRate: sampleRate ?? null,
    rateRatio: design.interpolation / design.decimation,
    response: curve ? responseOf(module, design, curve) : null,
    step: transients.figures,
    largestPoleRadius: dynamics.largestPoleRadius,
    stability: dynamics.stability,
    ramBytes: design.filterBytes,
    formats: Object.fromEntries(formats),
  };
  return { summary, ideal: trial.ideal, curve, transients };
}

function figuresOf(module: Module, trial: Trial, design: Design): FormatFigures {
  return { ...measureIn(module, trial, design), arithmetic: design.arithmetic, ramBytes: design.filterBytes };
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
