// Runs a filter beside its f64 self on the same rounded input, and adds up how they differ.
import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { Filter } from "../../core/filter.js";
import type { Module } from "../../core/module.js";
import { type Format, FULL_SCALE, type Samples } from "../../core/samples.js";
import { fromSamples, isFixedPoint, toSamples } from "../../core/scaling.js";

/** A filter at rest that takes one channel of the trial's format. */
export interface Candidate {
  process(input: Samples): Samples;
  tune?(hz: number, index: number): void;
  dispose?(): void;
}

export interface Comparison {
  ideal: Design;
  format: Format;
  start(): Candidate;
  /** One for each tunable stage, or none. */
  frequencies: number[];
  /** Interleaved frames, in parts that follow each other. */
  signal: Float64Array[];
  /** What the signal is multiplied by. */
  factor: number;
  /** The run ends where the f64 output first exceeds this. */
  endAbove?: number;
}

export interface Tally {
  /** Sums of squares, of the f64 output and of the difference. */
  signal: number;
  error: number;
  /** In fixed point, an output that saturates where the f64 output is beyond full scale is no error. */
  worstError: number;
  /** Of the f64 output. */
  peak: number;
  /** Whether the candidate gave anything but zeros. */
  heard: boolean;
}

const CHUNK_FRAMES = 16384;

export function compare(module: Module, comparison: Comparison): Tally {
  const { ideal, format, frequencies, signal, factor } = comparison;
  const tally = { signal: 0, error: 0, worstError: 0, peak: 0, heard: false };
  const growth = Math.max(ideal.interpolation / ideal.decimation, 1);
  const chunk = frameWidths(ideal).input * Math.ceil(CHUNK_FRAMES / growth);
  const reference = new Filter(module, ideal);
  let candidate: Candidate | undefined;
  try {
    candidate = comparison.start();
    for (const [index, hz] of frequencies.entries())
      for (const filter of [reference, candidate]) filter.tune?.(hz, index);
    for (const part of signal) {
      for (let index = 0; index < part.length; index += chunk) {
        const scaled = part.slice(index, index + chunk);
        for (let place = 0; place < scaled.length; place++) scaled[place] *= factor;
        const input = toSamples(scaled, format);
        const expected = reference.process(fromSamples(input, format));
        if (!add(tally, expected, fromSamples(candidate.process(input), format), comparison)) return tally;
      }
    }
    return tally;
  } finally {
    candidate?.dispose?.();
    reference.dispose();
  }
}

/** Returns whether the run goes on. */
function add(tally: Tally, expected: Samples, actual: Float64Array, comparison: Comparison): boolean {
  const { format, endAbove = Infinity } = comparison;
  const [least, most] = isFixedPoint(format) ? [-1, 1 - 1 / FULL_SCALE[format]] : [-Infinity, Infinity];
  let { signal, error, worstError, peak, heard } = tally;
  for (let index = 0; index < expected.length && !(peak > endAbove); index++) {
    const wanted = expected[index];
    const given = Number.isNaN(actual[index]) ? Infinity : actual[index];
    signal += wanted * wanted;
    error += (given - wanted) * (given - wanted);
    worstError = Math.max(worstError, Math.abs(given - Math.max(least, Math.min(most, wanted))));
    peak = Math.max(peak, Math.abs(wanted));
    heard ||= given !== 0;
  }
  Object.assign(tally, { signal, error, worstError, peak, heard });
  return !(peak > endAbove);
}
