import { designFilter } from "./design/design-filter.js";
import type { Design, Step } from "./design/design.js";
import { PolezeroError } from "./errors.js";
import { Filter } from "./filter.js";
import { isFixedPoint, quantize } from "./io/scaling.js";
import { dynamicsOf } from "./measure/dynamics.js";
import type { Module } from "./module.js";
import { checkSamples, type Counts, type Format, FULL_SCALE, SAMPLE_ARRAYS, type Samples } from "./samples.js";
import type { Spec } from "./spec/schema.js";

const OBSTACLES: Partial<Record<Step["kind"], string>> = {
  median: "a median is not linear",
  hysteresis: "hysteresis is not linear",
  downsample: "decimate changes the sample rate",
  upsample: "interpolate changes the sample rate",
  "complex-direct": "its coefficients are complex",
};

/**
 * Filters a whole recording forwards and then backwards, as SciPy's `sosfiltfilt`: no delay, and the square of the
 * filter's magnitude. The work is done in f64 whatever the format of the samples, and `gain` is applied once.
 */
export function zeroPhase(
  module: Module,
  spec: Spec | string,
  samples: Samples,
  counts: Counts = { held: 0, clipped: 0 },
): Samples {
  const given = designFilter(module, spec);
  const { format, channels, complex, gain } = given.spec;
  const design = format === "f64" ? given : designFilter(module, { ...given.spec, format: "f64" });
  checkReversible(module, design);
  const width = complex ? 2 * channels : channels;
  const padding = paddingFrames(design.steps);
  checkSamples("the input", samples, format);
  checkLength(samples.length, width, padding + 1);

  const signal = new Float64Array(samples.length + 2 * padding * width);
  const middle = signal.subarray(padding * width, padding * width + samples.length);
  middle.set(samples);
  counts.held += holdMissing(middle, width);
  extendOddly(signal, width, padding);
  const filter = new Filter(module, design);
  try {
    for (const passGain of [1, gain]) {
      filter.reset(signal.slice(0, width));
      filter.gain = passGain;
      filter.process(signal, signal);
      reverseFrames(signal, width);
    }
  } finally {
    filter.dispose();
  }
  return narrow(middle, format, counts);
}

function checkReversible(module: Module, design: Design): void {
  let obstacle = design.steps.map(({ kind }) => OBSTACLES[kind]).find(Boolean);
  if (!obstacle && dynamicsOf(module, design).stability !== "stable")
    obstacle = "a pole on or outside the unit circle leaves it no steady state to start from";
  if (obstacle)
    throw new PolezeroError(`this filter cannot be run backwards for zero phase: ${obstacle}; run that stage apart`);
}

function checkLength(length: number, width: number, least: number): void {
  const frames = length / width;
  if (!Number.isInteger(frames))
    throw new PolezeroError(`${length} samples are not a whole number of frames of ${width}`);
  if (frames < least)
    throw new PolezeroError(
      `zero-phase filtering with this filter needs at least ${least} samples a channel, but the input has ${frames}`,
    );
}

/** Three times the length of the filter's b or a, counted as `sosfiltfilt` and `filtfilt` count it. */
function paddingFrames(steps: Step[]): number {
  const sections = steps.flatMap((step) => (step.kind === "sections" ? step.sections : []));
  const zerosIn = (column: number): number => sections.filter((row) => row[column] === 0).length;
  let order = 2 * sections.length - Math.min(zerosIn(2), zerosIn(5));
  for (const step of steps) {
    if (step.kind === "fir") order += step.taps.length - 1;
    if (step.kind === "direct") order += Math.max(step.b.length, step.a.length) - 1;
    if (step.kind === "average") order += step.length - 1;
  }
  return 3 * (order + 1);
}

/** The filter would hold them too, but only after the padding had mirrored them. Returns their number. */
function holdMissing(signal: Float64Array, width: number): number {
  let held = 0;
  for (let index = 0; index < signal.length; index++) {
    if (Number.isFinite(signal[index])) continue;
    signal[index] = index < width ? 0 : signal[index - width];
    held++;
  }
  return held;
}

/** Fills each end with the signal turned about its end point: x[-k] = 2 x[0] - x[k]. */
function extendOddly(signal: Float64Array, width: number, padding: number): void {
  for (let lane = 0; lane < width; lane++) {
    const first = padding * width + lane;
    const last = signal.length - (padding + 1) * width + lane;
    for (let offset = width; offset <= padding * width; offset += width) {
      signal[first - offset] = 2 * signal[first] - signal[first + offset];
      signal[last + offset] = 2 * signal[last] - signal[last - offset];
    }
  }
}

function reverseFrames(signal: Float64Array, width: number): void {
  for (let front = 0, back = signal.length - width; front < back; front += width, back -= width) {
    for (let lane = 0; lane < width; lane++) {
      const kept = signal[front + lane];
      signal[front + lane] = signal[back + lane];
      signal[back + lane] = kept;
    }
  }
}

function narrow(values: Float64Array, format: Format, counts: Counts): Samples {
  const samples = new SAMPLE_ARRAYS[format](values.length);
  if (!isFixedPoint(format)) samples.set(values);
  else
    values.forEach((value, index) => {
      samples[index] = quantize(value, FULL_SCALE[format]);
      if (Math.abs(samples[index] - value) > 0.5) counts.clipped++;
    });
  return samples;
}
