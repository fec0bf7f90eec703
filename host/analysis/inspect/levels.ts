// What the values of a signal say, whatever their order in frequency: extremes, clipping, mean and drift.

/** Follows a signal's highest value, or with `sign` −1 its lowest. */
export class Extreme {
  private best = -Infinity;
  private count = 0;
  private second = -Infinity;
  private secondCount = 0;
  private previous = NaN;
  private repeats = 0;

  constructor(private readonly sign: 1 | -1) {}

  get value(): number {
    return this.sign * this.best;
  }

  add(sample: number): void {
    const value = this.sign * sample;
    if (value > this.best) {
      [this.second, this.secondCount] = [this.best, this.count];
      [this.best, this.count, this.repeats] = [value, 1, 0];
    } else if (value === this.best) {
      this.count++;
      if (value === this.previous) this.repeats++;
    } else if (value > this.second) [this.second, this.secondCount] = [value, 1];
    else if (value === this.second) this.secondCount++;
    this.previous = value;
  }

  /**
   * The samples that pile up here. The crest of a quantised sine has up to 2.4 times as many as the next level, and a
   * signal with few levels in its `range`, such as a switch, rests at its extremes by nature.
   */
  clipped(range: number): number {
    const pilesUp = this.count >= 8 && this.count > 4 * this.secondCount && 4 * this.repeats >= this.count;
    return pilesUp && this.best - this.second < range / 8 ? this.count : 0;
  }
}

export interface Drift {
  /** From the lowest to the highest mean of 16 to 32 equal stretches. */
  range: number;
  /** The rise of the straight line that fits best, from start to end. */
  trend: number;
  /** Of the signal's variance. */
  share: number;
}

const MOST_STRETCHES = 32;
/** Means of fewer samples follow the signal, not its baseline. */
const SHORTEST_STRETCH = 8;

/** Welford's mean and variance, and the means of stretches that double in length as the signal grows. */
export class Baseline {
  mean = 0;
  private count = 0;
  private squares = 0;
  private means: number[] = [];
  private stretch = SHORTEST_STRETCH;
  private partial = 0;

  get variance(): number {
    return this.count ? this.squares / this.count : 0;
  }

  add(value: number): void {
    const difference = value - this.mean;
    this.mean += difference / ++this.count;
    this.squares += difference * (value - this.mean);
    this.partial += value / this.stretch;
    if (this.count % this.stretch) return;
    this.means.push(this.partial);
    this.partial = 0;
    if (this.means.length < MOST_STRETCHES) return;
    this.means = this.means.flatMap((mean, index, all) => (index % 2 ? [] : [mean / 2 + all[index + 1] / 2]));
    this.stretch *= 2;
  }

  /** Nothing unless the baseline moves smoothly, and clearly more than noise would move it. */
  drift(): Drift | null {
    const { means, variance } = this;
    const { length } = means;
    if (length < MOST_STRETCHES / 4 || !variance) return null;
    const centre = means.reduce((sum, mean) => sum + mean / length, 0);
    const share = means.reduce((sum, mean) => sum + (mean - centre) ** 2 / length, 0) / variance;
    if (!(share > Math.max(0.05, 4 / this.stretch))) return null;
    const moment = means.reduce((sum, mean, index) => sum + (mean - centre) * (index - (length - 1) / 2), 0);
    const slope = (12 * moment) / (length * (length ** 2 - 1));
    // Von Neumann's ratio: 2 for means that are independent, and near 0 for a slow change.
    const roughness =
      means.slice(1).reduce((sum, mean, index) => sum + (mean - means[index]) ** 2, 0) / (length * share * variance);
    // A swing that is most of the signal is the signal, unless it goes one way.
    const isSwing = share > 0.6 && (slope * length) ** 2 / 12 < (share * variance) / 4;
    if (roughness > 1.5 || isSwing) return null;
    const range = Math.max(...means) - Math.min(...means);
    return { range, trend: (slope * this.count) / this.stretch, share: Math.min(share, 1) };
  }
}
