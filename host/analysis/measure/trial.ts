import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { Filter } from "../../core/filter.js";
import { offsetSignal, revealingSignal } from "./signal.js";
import { fromSamples, isFixedPoint, toSamples } from "../../core/scaling.js";
import type { Module } from "../../core/module.js";
import { type Format, FULL_SCALE, type Samples } from "../../core/samples.js";
import { type Dynamics, dynamicsOf, framesToSettle } from "./dynamics.js";
import { type Tuning, tuningsOf } from "./tuning.js";

/** How far a filter in some format strays from its f64 self. Full scale is 1. */
export interface FormatError {
  /** The power of the f64 output over that of the difference. Infinite where there is no difference. */
  signalToErrorDb: number;
  /** The largest difference. */
  worstError: number;
  /** How far the f64 output stays below full scale for an input that peaks at half scale. Negative if it does not. */
  headroomDb: number;
  /** The length of the test signal; 0 if the rate falls too far for anything to be measured. */
  frames: number;
  /** False if the filter is so slow that the longest test signal ends before it has settled. */
  settled: boolean;
}

/** A filter at rest that takes one channel of the trial's format. */
export interface Candidate {
  process(input: Samples): Samples;
  tune?(hz: number, index: number): void;
  dispose?(): void;
}

const TIME_CONSTANTS = 4;
/** Of each of the signal's parts, in frames. */
const [USUAL_PART, LONGEST_PART] = [4096, 2 ** 20];
const FEWEST_OUTPUTS = 8;
const CHUNK_FRAMES = 16384;
export const HALF_SCALE = 0.5;
/** Eight steps of q15. */
export const LOWEST_LEVEL = 2 ** -12;

type Range = [least: number, most: number];
const ANY: Range = [-Infinity, Infinity];

/** Runs filters beside a one-channel f64 design, on a signal that is long enough for that design. */
export class Trial {
  readonly dynamics: Dynamics;
  private readonly part: number;
  private readonly settled: boolean;
  private signal?: Float64Array[];
  private tuned?: Trial[];

  constructor(
    private readonly module: Module,
    readonly ideal: Design,
    private readonly tuning?: Tuning,
  ) {
    this.dynamics = dynamicsOf(module, tuning?.alike ?? ideal);
    const growth = ideal.interpolation / ideal.decimation;
    // The step stays up for three quarters of its part.
    const needed = framesToSettle(this.dynamics, TIME_CONSTANTS) / 0.75;
    this.part = Math.ceil(Math.min(Math.max(needed, USUAL_PART / Math.max(growth, 1), 256 / growth), LONGEST_PART));
    this.settled = needed <= LONGEST_PART && (!tuning || tuning.alike !== undefined);
    // After so much decimation even the longest signal gives next to no output, so none is run.
    if (growth * LONGEST_PART < FEWEST_OUTPUTS) this.signal = [];
  }

  /** Trials at frequencies across the ranges of a tunable filter. */
  get alongRange(): Trial[] {
    return (this.tuned ??= tuningsOf(this.module, this.ideal).map(
      (tuning) => new Trial(this.module, this.ideal, tuning),
    ));
  }

  /** `level` is the input's peak. In fixed point it is lowered until the f64 output fits: clipping is no rounding error. */
  run(format: Format, start: () => Candidate, level = HALF_SCALE): FormatError & { silent: boolean } {
    const first = this.compare(format, start, level);
    let [last, lower] = [first, level];
    // An offset does not shrink with the input, so once may not be enough.
    while (isFixedPoint(format) && last.peak > 0.99 && lower > LOWEST_LEVEL) {
      lower = Math.max(lower / 2 ** Math.ceil(Math.log2(last.peak / 0.99)), LOWEST_LEVEL);
      last = this.compare(format, start, lower);
      if (last.peak <= 1) break;
    }
    const { signal, error, worstError, heard, frames } = last;
    return {
      signalToErrorDb: error === 0 ? Infinity : 10 * Math.log10(signal / error),
      worstError,
      headroomDb: -20 * Math.log10((first.peak * HALF_SCALE) / level),
      frames,
      settled: this.settled,
      silent: this.settled && signal > 0 && !heard,
    };
  }

  /**
   * The largest difference on a small signal near full scale, where a float's steps are at their coarsest. Beyond full
   * scale, fixed point is right to saturate.
   */
  worstOnOffset(format: Format, start: () => Candidate): number {
    if (!this.parts.length) return 0;
    const parts = [new Float64Array(this.width), offsetSignal(this.part * this.width)];
    const range: Range = isFixedPoint(format) ? [-1, 1 - 1 / FULL_SCALE[format]] : ANY;
    return this.compare(format, start, HALF_SCALE, parts, range).worstError;
  }

  private get width(): number {
    return frameWidths(this.ideal).input;
  }

  private get parts(): Float64Array[] {
    const { width } = this;
    // A first frame of zeros leaves a filter with a steady start at rest too.
    return (this.signal ??= [new Float64Array(width), revealingSignal(4 * this.part, width), this.tone(width)]);
  }

  private compare(format: Format, start: () => Candidate, level: number, parts = this.parts, range = ANY): Tally {
    const tally = { signal: 0, error: 0, worstError: 0, peak: 0, heard: false, frames: 0 };
    const { width } = this;
    const chunk = width * Math.ceil(CHUNK_FRAMES / Math.max(this.ideal.interpolation / this.ideal.decimation, 1));
    const reference = new Filter(this.module, this.ideal);
    let candidate: Candidate | undefined;
    try {
      candidate = start();
      for (const [index, hz] of this.tuning?.frequencies.entries() ?? [])
        for (const filter of [reference, candidate]) filter.tune?.(hz, index);
      for (const part of parts) {
        for (let index = 0; index < part.length; index += chunk) {
          const scaled = part.slice(index, index + chunk);
          for (let place = 0; place < scaled.length; place++) scaled[place] *= level / HALF_SCALE;
          const input = toSamples(scaled, format);
          add(
            tally,
            reference.process(fromSamples(input, format)),
            fromSamples(candidate.process(input), format),
            range,
          );
        }
        tally.frames += part.length / width;
      }
      return tally;
    } finally {
      candidate?.dispose?.();
      reference.dispose();
    }
  }

  /** A sweep passes a sharp resonance too quickly to stir it, so a tone dwells on the sharpest. */
  private tone(width: number): Float64Array {
    const ringing = this.dynamics.resonances.find(({ frequency }) => frequency !== 0);
    const tone = new Float64Array(ringing ? this.part * width : 0);
    const turn = 2 * Math.PI * (ringing?.frequency ?? 0);
    for (let index = 0; index < tone.length; index++)
      tone[index] = HALF_SCALE * Math.cos(turn * Math.floor(index / width) - ((index % width) * Math.PI) / 2);
    return tone;
  }
}

interface Tally {
  /** Sums of squares. */
  signal: number;
  error: number;
  worstError: number;
  /** Of the f64 output. */
  peak: number;
  /** Whether the candidate gave anything but zeros. */
  heard: boolean;
  frames: number;
}

function add(tally: Tally, expected: Samples, actual: Float64Array, [least, most]: Range): void {
  let { signal, error, worstError, peak, heard } = tally;
  for (let index = 0; index < expected.length; index++) {
    const wanted = Math.max(least, Math.min(most, expected[index]));
    const difference = Number.isNaN(actual[index]) ? Infinity : Math.abs(actual[index] - wanted);
    signal += expected[index] * expected[index];
    error += difference * difference;
    worstError = Math.max(worstError, difference);
    peak = Math.max(peak, Math.abs(expected[index]));
    heard ||= actual[index] !== 0;
  }
  Object.assign(tally, { signal, error, worstError, peak, heard });
}

/** The largest input, as a share of full scale, whose output does not clip. */
export function fittingLevel({ headroomDb }: FormatError): number {
  return HALF_SCALE * 10 ** (headroomDb / 20);
}
