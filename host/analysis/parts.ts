// A rectifier moves a signal to other frequencies, so the responses of the stages before and after it do not multiply.
// A filter is therefore cut after each rectifying stage, and each part has a frequency response of its own.
import type { Design, Step } from "../core/design/design.js";
import { isLinearStep, totalFactor } from "../core/kernels/index.js";
import type { Module } from "../core/module.js";
import { rateAtStage } from "../core/spec/rates.js";
import { rectifies } from "../core/stages/index.js";
import { type FrequencyResponse, frequencyResponse } from "./response.js";

export interface Part {
  /** The index in the spec of its first stage. */
  firstStage: number;
  /**
   * Its stages and its linear steps, at the rate that it sees. Its gain includes the factor of each `scale`. If the
   * filter has no sample rate, that of the filter's input counts as 1.
   */
  design: Design;
  /** The part's input frames for each input frame of the filter. */
  relativeRate: number;
  /** The kinds of step that are not linear, and so are missing from `design`. */
  leftOut: string[];
}

/** In order. Each part but the last ends with a rectifying stage, and the last one has the spec's gain. */
export function partsOf(design: Design): Part[] {
  const { spec, steps } = design;
  const parts: Part[] = [];
  let [stage, firstStage, firstStep] = [-1, 0, 0];
  for (const [index, step] of steps.entries()) {
    if (isLinearStep(step)) continue;
    // Linear stages may share a step, but any other stage has one step, whose kind is the stage's type.
    stage = spec.stages.findIndex(({ type }, place) => place > stage && type === step.kind);
    if (!rectifies(spec.stages[stage]) || stage === spec.stages.length - 1) continue;
    parts.push(partOf(design, firstStage, stage + 1, steps.slice(firstStep, index + 1)));
    [firstStage, firstStep] = [stage + 1, index + 1];
  }
  return [...parts, partOf(design, firstStage, spec.stages.length, steps.slice(firstStep))];
}

function partOf(whole: Design, firstStage: number, endStage: number, steps: Step[]): Part {
  const { spec } = whole;
  const relativeRate = rateAtStage({ ...spec, sampleRate: 1 }, firstStage);
  const design = {
    ...whole,
    spec: {
      ...spec,
      stages: spec.stages.slice(firstStage, endStage),
      sampleRate: (spec.sampleRate ?? 1) * relativeRate,
      gain: totalFactor(steps, "scale") * (endStage === spec.stages.length ? spec.gain : 1),
    },
    steps: steps.filter(isLinearStep),
    interpolation: totalFactor(steps, "upsample"),
    decimation: totalFactor(steps, "downsample"),
  };
  const leftOut = steps.filter((step) => !isLinearStep(step) && step.kind !== "scale").map(({ kind }) => kind);
  return { firstStage, design, relativeRate, leftOut: [...new Set(leftOut)] };
}

/** Its delays are in input samples of the whole filter, as every time in the analysis is. */
export function partResponse(module: Module, part: Part, frequencies: ArrayLike<number>): FrequencyResponse {
  const response = frequencyResponse(module, part.design, frequencies);
  const inInputSamples = (delays: Float64Array): Float64Array => delays.map((delay) => delay / part.relativeRate);
  return {
    ...response,
    groupDelay: inInputSamples(response.groupDelay),
    phaseDelay: inInputSamples(response.phaseDelay),
  };
}
