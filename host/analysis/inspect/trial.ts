// Advice, and the means to try it on a recording.
import { designFilter } from "../../core/design/design-filter.js";
import { Filter } from "../../core/filter.js";
import type { Module } from "../../core/module.js";
import { orRefusal } from "../measure/variant.js";

/** A part of a one-line spec, and why. */
export interface Advice {
  stage: string;
  reason: string;
}

/** A stage for a fault that was found. */
export interface Finding extends Advice {
  /** Whether it belongs in the suggestion. Otherwise it is an option. */
  sure: boolean;
  /** The number of samples by which it delays the signal. */
  delay?: number;
  /** For a stage that has yet to be tried on the recording. */
  check?: {
    /** Says what the stage removes beside its fault, if anything. */
    harm(input: Float64Array, trial: Trial): Promise<string | undefined>;
    /** What the user must settle if it does harm. */
    question: string;
  };
}

/** Awaited before each run, so that a worker can answer other requests. */
export type Pause = () => Promise<unknown>;

/** Runs stages in the module, as `run` would. `settings` is the start of a one-line spec, and may be empty. */
export class Trial {
  constructor(
    private readonly module: Module,
    private readonly settings: string,
    private readonly pause?: Pause,
  ) {}

  accepts(stages: string): boolean {
    return !("refused" in orRefusal(() => designFilter(this.module, this.lineFor(stages))));
  }

  /** The output lines up with the input: its first `delay` samples are dropped, so it ends that much earlier. */
  async run(stages: string, input: Float64Array, delay = 0): Promise<Float64Array> {
    await this.pause?.();
    const filter = new Filter<"f64">(this.module, designFilter(this.module, this.lineFor(stages)));
    try {
      return filter.process(input).subarray(delay);
    } finally {
      filter.dispose();
    }
  }

  private lineFor(stages: string): string {
    return this.settings ? `${this.settings} | ${stages}` : stages;
  }
}

/** How an output differs from the input that it lines up with. */
export interface Change {
  /** The number of samples that differ. */
  samples: number;
  /** The root mean square of the difference, over all samples. */
  rms: number;
  largest: number;
}

/** Samples that `isIgnored` marks count as unchanged. */
export function changeBetween(input: Float64Array, output: Float64Array, isIgnored?: Uint8Array): Change {
  let [samples, squares, largest] = [0, 0, 0];
  for (let index = 0; index < output.length; index++) {
    const difference = Math.abs(output[index] - input[index]);
    if (!difference || isIgnored?.[index]) continue;
    samples++;
    squares += difference ** 2;
    largest = Math.max(largest, difference);
  }
  return { samples, rms: samples && Math.sqrt(squares / output.length), largest };
}

/** The size of the step from each sample to the next. */
export function stepsOf(samples: Float64Array): Float64Array {
  return samples.subarray(1).map((value, index) => Math.abs(value - samples[index]));
}
