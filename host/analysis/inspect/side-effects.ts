// What a notch or a low-pass removes from a recording beside the fault that it is for.
import { counted, rounded } from "../../core/words.js";
import { median } from "./peaks.js";
import { changeBetween, stepsOf } from "./trial.js";

/** A stage may remove this many times the rms of its fault. */
const MOST_EXCESS = 2;
/** Fewer pulses or edges than this may be chance. */
const LEAST_RECURRENCES = 3;
/** An edge is a step of this many times the usual one, and a notch must keep this share of the edges' height. */
const EDGES = { steps: 6, kept: 0.8 };
/** Normal noise passes this many standard deviations once in 1.7 million samples. */
const OUTLIER = 5;
/** The standard deviation of normal noise, over the median of its magnitude. */
const DEVIATION_PER_MEDIAN = 1.4826;

/** `humRms` is that of the tones which the notch is for, and `period` is the hum's, in samples. */
export function harmOfNotch(
  input: Float64Array,
  output: Float64Array,
  humRms: number,
  period: number,
): string | undefined {
  const edges = edgesOf(input, period);
  let [before, after] = [0, 0];
  for (const index of edges) {
    const step = input[index + 1] - input[index];
    before += step * step;
    after += step * (output[index + 1] - output[index]);
  }
  if (edges.length >= LEAST_RECURRENCES && after < EDGES.kept * before)
    return `lowers ${counted(edges.length, "sharp edge")} by ${Math.round(100 * (1 - after / before))}%, so the tone may belong to recurring pulses`;
  return excess(changeBetween(input, output).rms, humRms);
}

/** `removed` is the part of the signal that lies above the cutoff. It should be noise alone, which has no outliers. */
export function harmOfLowpass(removed: Float64Array, noiseRms: number, cutoffPeriod: number): string | undefined {
  const limit = OUTLIER * DEVIATION_PER_MEDIAN * median(removed.map(Math.abs));
  let [pulses, last, squares] = [0, -Infinity, 0];
  removed.forEach((value, index) => {
    squares += value ** 2;
    if (Math.abs(value) <= limit || index - last < cutoffPeriod) return;
    pulses++;
    last = index;
  });
  if (pulses >= LEAST_RECURRENCES) return `flattens ${pulses} pulses or edges that stand out of the noise`;
  return excess(Math.sqrt(squares / removed.length), noiseRms);
}

function excess(removedRms: number, faultRms: number): string | undefined {
  if (removedRms <= MOST_EXCESS * faultRms) return undefined;
  return `removes ${rounded(removedRms, 2)} rms, where the fault has only ${rounded(faultRms, 2)}`;
}

/** The steps that are far steeper than most, both in the whole signal and nearby. Hum, however strong, has none. */
function edgesOf(samples: Float64Array, period: number): number[] {
  const allSteps = stepsOf(samples);
  const least = EDGES.steps * median(allSteps);
  const span = Math.max(16, Math.ceil(period));
  const edges: number[] = [];
  for (let start = 0; start + span <= allSteps.length; start += span) {
    const steps = allSteps.subarray(start, start + span);
    if (!steps.some((step) => step > least)) continue;
    const limit = Math.max(least, EDGES.steps * median(steps));
    steps.forEach((step, at) => step > limit && edges.push(start + at));
  }
  return edges;
}
