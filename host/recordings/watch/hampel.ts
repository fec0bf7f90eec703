import { joinValues } from "../../core/scaling.js";
import { listed } from "../../core/words.js";
import type { Watcher } from "./watcher.js";

/** Spikes are rarer than this. */
const LEAST_SHARE = 0.1;
/** A few samples of a short recording prove nothing. */
const LEAST_COUNT = 10;

/**
 * Counts the samples that a `hampel` stage replaces because most of its window holds one value. The median deviation is
 * then 0, so even a difference of one step of an ADC counts as a spike.
 */
export class HampelWatcher implements Watcher {
  private frames = 0;
  /** For each channel. */
  private readonly replaced: number[];
  /** The input frames that the next window starts with. */
  private history: Float64Array;

  constructor(
    private readonly length: number,
    private readonly channels: number,
  ) {
    this.replaced = new Array<number>(channels).fill(0);
    this.history = new Float64Array((length - 1) * channels);
  }

  add(input: Float64Array, output: Float64Array): void {
    const { length, channels } = this;
    const samples = joinValues([this.history, input]);
    const toMiddle = this.history.length / 2;
    // The window of output[index] starts at samples[index].
    for (let index = 0; index < output.length; index++) {
      if (output[index] === samples[index + toMiddle]) continue;
      let atMedian = 0;
      for (let place = 0; place < length; place++) if (samples[index + place * channels] === output[index]) atMedian++;
      if (atMedian > length / 2) this.replaced[index % channels]++;
    }
    this.history = samples.slice(input.length);
    this.frames += input.length / channels;
  }

  warning(labels: string[]): string | undefined {
    const least = Math.max(LEAST_SHARE * this.frames, LEAST_COUNT);
    const shares = this.replaced.flatMap((count, channel) =>
      count >= least ? `${Math.round((100 * count) / this.frames)}% of ${labels[channel]}` : [],
    );
    if (shares.length === 0) return undefined;
    return (
      `it replaced ${listed(shares, 3)} where most samples in the window were equal, as in quantised noise. ` +
      "The deviation is 0 there, so the smallest change counts as a spike at any threshold, which can shift the " +
      "mean. Leave the stage out, or limit spikes with clamp or slew-limit instead"
    );
  }
}
