/** Two intervals are alike if the shorter is at least this share of the longer. */
const ALIKE = 0.85;
/** An interval is compared with this many before it, so that a pattern such as a limp or a skipped beat is a rhythm too. */
const MEMORY = 3;
/** The chance that an interval between random events is like one of the 0, 1, 2 or 3 before it. */
const CHANCES = [0, 0.081, 0.153, 0.218];
/** A rhythm repeats at least this share of its intervals, and this many standard deviations more than chance would. */
const LEAST = { share: 0.55, deviations: 3 };

/** Tells events that recur, at a pace that may change slowly, from events that come at random. */
export class Rhythm {
  private lastPosition?: number;
  private readonly intervals: number[] = [];
  private count = 0;
  private repeats = 0;
  /** The mean and the variance that `repeats` would have for random events. */
  private expected = 0;
  private variance = 0;

  get isRegular(): boolean {
    const { count, repeats, expected, variance } = this;
    return repeats >= LEAST.share * (count - 1) && repeats - expected > LEAST.deviations * Math.sqrt(variance);
  }

  /** Takes the events in order of time. */
  add(position: number): void {
    const { intervals, lastPosition } = this;
    this.lastPosition = position;
    if (lastPosition === undefined) return;
    const interval = position - lastPosition;
    const chance = CHANCES[intervals.length];
    this.count++;
    this.expected += chance;
    this.variance += chance * (1 - chance);
    if (intervals.some((other) => Math.min(interval, other) >= ALIKE * Math.max(interval, other))) this.repeats++;
    if (intervals.push(interval) > MEMORY) intervals.shift();
  }
}
