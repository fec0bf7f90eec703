import { designFilter } from "../core/design/design-filter.js";
import type { Design, Step } from "../core/design/design.js";
import { frameWidths } from "../core/design/frames.js";
import { PolezeroError } from "../core/errors.js";
import { Filter } from "../core/filter.js";
import { quantize } from "../core/scaling.js";
import { dynamicsOf } from "./measure/dynamics.js";
import { kernelOf } from "../core/kernels/index.js";
import type { Module } from "../core/module.js";
import { checkSamples, type Counts, type Format, FULL_SCALE, SAMPLE_ARRAYS, type Samples } from "../core/samples.js";
import type { Spec } from "../core/spec/schema.js";

const LARGEST_FLOAT = { f64: Number.MAX_VALUE, f32: 2 ** 128 - 2 ** 104 };

function obstacleOf(step: Step): string | undefined {
  const { linear, rate } = kernelOf(step);
  if (!linear) return `${step.kind === "median" ? "a median" : step.kind} is not linear`;
  if (rate) return `${rate === "falls" ? "decimate" : "interpolate"} changes the sample rate`;
  return step.kind === "complex-direct" ? "its coefficients are complex" : undefined;
}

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
  const { format, gain } = given.spec;
  const design = format === "f64" ? given : designFilter(module, { ...given.spec, format: "f64" });
  checkReversible(module, design);
  const width = frameWidths(given).input;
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
  let obstacle = design.steps.map(obstacleOf).find(Boolean);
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

/**
 * The filter would hold them too, but only after the padding had mirrored them. Those at the start take their lane's
 * first finite sample, since each pass starts steady. Returns their number.
 */
function holdMissing(signal: Float64Array, width: number): number {
  let held = 0;
  for (let lane = 0; lane < width; lane++) {
    let first = lane;
    while (first < signal.length && !Number.isFinite(signal[first])) first += width;
    for (let index = lane, last = signal[first] ?? 0; index < signal.length; index += width) {
      if (Number.isFinite(signal[index])) last = signal[index];
      else held++;
      signal[index] = last;
    }
  }
  return held;
}

/** Fills each end with the signal turned about its end point: x[-k] = 2 x[0] - x[k]. */
function extendOddly(signal: Float64Array, width: number, padding: number): void {
  for (let lane = 0; lane < width; lane++) {
    const first = padding * width + lane;
    const last = signal.length - (padding + 1) * width + lane;
    for (let offset = width; offset <= padding * width; offset += width) {
      signal[first - offset] = turned(signal[first + offset], signal[first]);
      signal[last + offset] = turned(signal[last - offset], signal[last]);
    }
  }
}

function turned(sample: number, pivot: number): number {
  const image = 2 * pivot - sample;
  return Number.isFinite(image) ? image : saturate(pivot + (pivot - sample), LARGEST_FLOAT.f64);
}

function saturate(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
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
  values.forEach((value, index) => {
    if (format === "f64" || format === "f32") {
      samples[index] = saturate(value, LARGEST_FLOAT[format]);
      // In f64 the filter has saturated it already.
      if (format === "f64" ? Math.abs(value) === LARGEST_FLOAT.f64 : !Number.isFinite(Math.fround(value)))
        counts.clipped++;
    } else {
      samples[index] = quantize(value, FULL_SCALE[format]);
      if (Math.abs(samples[index] - value) > 0.5) counts.clipped++;
    }
  });
  return samples;
}
