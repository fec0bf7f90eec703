import { listed, rounded } from "../../core/words.js";
import type { Watcher } from "./watcher.js";

/** Even a canceller that works well can double its input, when the path from the reference to the signal changes its sign. */
const MOST_GROWTH = 3;

interface Pair {
  signalPeak: number;
  outputPeak: number;
  /** Σ r² of the reference over the present stretch of `taps` frames, and the largest such sum so far. */
  energy: number;
  mostEnergy: number;
}

/**
 * Notices an `nlms` stage whose output outgrows its signal. While the reference is faint, the step mu/(epsilon + Σ r²)
 * is large, and the weights grow to fit the signal's own noise. They then amplify the reference when it returns.
 */
export class NlmsWatcher implements Watcher {
  private frames = 0;
  private readonly pairs: Pair[];

  constructor(
    private readonly stage: { taps: number; mu: number; epsilon: number },
    channels: number,
  ) {
    this.pairs = Array.from({ length: channels / 2 }, () => ({
      signalPeak: 0,
      outputPeak: 0,
      energy: 0,
      mostEnergy: 0,
    }));
  }

  add(input: Float64Array, output: Float64Array): void {
    for (let index = 0; index < output.length; this.frames++) {
      const startsStretch = this.frames % this.stage.taps === 0;
      for (const pair of this.pairs) {
        const reference = input[2 * index + 1];
        pair.energy = (startsStretch ? 0 : pair.energy) + reference * reference;
        pair.mostEnergy = Math.max(pair.mostEnergy, pair.energy);
        pair.signalPeak = Math.max(pair.signalPeak, Math.abs(input[2 * index]));
        pair.outputPeak = Math.max(pair.outputPeak, Math.abs(output[index]));
        index++;
      }
    }
  }

  warning(labels: string[]): string | undefined {
    const { mu, epsilon } = this.stage;
    const grown = this.pairs.filter(({ signalPeak, outputPeak }) => outputPeak > MOST_GROWTH * signalPeak);
    // With this epsilon the step is never above 1/Σ r² of the loudest reference. Such a step cannot amplify the signal
    // much, and it slows the adaptation to a loud reference only by a factor of 1 + mu.
    const advised = rounded(mu * Math.max(0, ...grown.map(({ mostEnergy }) => mostEnergy)), 1);
    if (advised <= epsilon) return undefined;
    const growths = grown.map(
      (pair) =>
        `${rounded(pair.outputPeak / pair.signalPeak, 2)} times the peak of ${labels[this.pairs.indexOf(pair)]}`,
    );
    return (
      `its output grew to ${listed(growths, 3)}. With epsilon=${epsilon}, the weights follow noise while the ` +
      `reference is faint, and then amplify the reference when it is strong. Try epsilon=${advised}`
    );
  }
}
