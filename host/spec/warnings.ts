import { freqz } from "../analysis/response.js";
import { polynomialRoots } from "../analysis/roots.js";
import { decodeSteps } from "../design/decode.js";
import type { Complex, Step } from "../design/design.js";
import type { Module } from "../module.js";
import { encodeSpec, pair } from "./encode.js";
import { rateAtStage } from "./rates.js";
import { checkSpec, type CheckedSpec } from "./schema.js";
import type { CheckedStage, StageOf } from "./stages.js";

/** Poles this close to the unit circle are on it, as far as rounding can tell. */
const CIRCLE = 1e-14;
/** Finding more would take far longer than the design. */
const MOST_POLES = 512;
/** A remez response may rise this far between bands, in dB above its highest within them. */
const ALLOWED_PEAK = 1;
/** It may miss its gains by this share of the largest. */
const ALLOWED_ERROR = 0.25;

/** What is doubtful about the stages of a spec that the module has accepted. */
export function stageWarnings(module: Module, spec: CheckedSpec): string[] {
  return spec.stages.flatMap((stage, index) =>
    warningsOf(module, stage, rateAtStage(spec, index)).map((text) => `stages[${index}], ${stage.type}: ${text}`),
  );
}

function warningsOf(module: Module, stage: CheckedStage, rate: number): string[] {
  switch (stage.type) {
    case "equalizer":
      return stage.shape === "allpass" && stage.gainDb ? ["gainDb has no effect on an allpass"] : [];
    case "sos":
      return stage.sections.flatMap((row) => feedbackWarnings(module, row.slice(3))).slice(0, 1);
    case "transfer":
      return feedbackWarnings(module, stage.a);
    case "zpk": {
      const step = designAlone(module, stage);
      if (step.kind !== "direct") return instability(stage.poles.map(pair));
      return [
        "a complex zero or pole lacks its conjugate, so the imaginary parts of b and a are dropped",
        ...feedbackWarnings(module, step.a),
      ];
    }
    case "remez":
      return remezWarnings(module, stage, rate);
    default:
      return [];
  }
}

/** In f64, and apart from the stages that it would merge with. */
function designAlone(module: Module, stage: CheckedStage, sampleRate?: number): Step {
  return module.borrow(({ copy, reserve }) => {
    const spec = copy(encodeSpec(checkSpec({ sampleRate, stages: [stage] })));
    const size = module.exports.pz_size(spec);
    const buffer = reserve(size);
    const length = module.exports.pz_design(buffer, size, spec);
    return decodeSteps(new Uint8Array(module.buffer, buffer, length))[0];
  });
}

function feedbackWarnings(module: Module, a: (number | Complex)[]): string[] {
  // Feedback that sums to less than a0 is stable, however long it is.
  const [first = 1, ...rest] = a.map((value) => Math.hypot(...pair(value)));
  if (rest.reduce((sum, size) => sum + size, 0) < first * (1 - CIRCLE)) return [];
  if (rest.length > MOST_POLES)
    return [`may be unstable: its feedback is strong, and more than ${MOST_POLES} poles are not checked`];
  return instability(polynomialRoots(module, a));
}

function instability(poles: Complex[]): string[] {
  const radius = poles.reduce((largest, pole) => Math.max(largest, Math.hypot(...pole)), 0);
  if (radius < 1 - CIRCLE) return [];
  if (radius <= 1 + CIRCLE) return ["not stable: a pole lies on the unit circle, so the output may never settle"];
  const digits = Math.max(3, 2 - Math.floor(Math.log10(radius - 1)));
  return [`unstable: a pole has the radius ${Number(radius.toFixed(digits))}, so the output can grow without bound`];
}

function remezWarnings(module: Module, stage: StageOf<"remez">, rate: number): string[] {
  const { taps } = designAlone(module, stage, rate) as Extract<Step, { kind: "fir" }>;
  const last = 4 * taps.length + 64;
  const angles = Float64Array.from({ length: last + 1 }, (_, index) => (Math.PI * index) / last);
  const largestGain = Math.max(...stage.gains.map(Math.abs));
  let error = 0;
  let peak = { magnitude: 0, frequency: 0 };
  freqz(module, taps, null, angles).magnitude.forEach((magnitude, index) => {
    const frequency = (rate * index) / (2 * last);
    const band = stage.gains.findIndex(
      (_, at) => frequency >= stage.bands[2 * at] && frequency <= stage.bands[2 * at + 1],
    );
    if (band >= 0) error = Math.max(error, Math.abs(magnitude - Math.abs(stage.gains[band])));
    else if (magnitude > peak.magnitude) peak = { magnitude, frequency };
  });
  const warnings: string[] = [];
  const decibels = 20 * Math.log10(peak.magnitude);
  if (decibels > 20 * Math.log10(largestGain + error) + ALLOWED_PEAK)
    warnings.push(
      `the response peaks at ${decibels < 0 ? "" : "+"}${decibels.toFixed(1)} dB between bands, near ` +
        `${Number(peak.frequency.toPrecision(3))} Hz. Narrow the widest gap between bands, or use fewer taps`,
    );
  if (error > ALLOWED_ERROR * largestGain)
    warnings.push(
      `the response misses its gains by up to ${error.toPrecision(2)}. Use more taps, or wider gaps between bands`,
    );
  return warnings;
}
