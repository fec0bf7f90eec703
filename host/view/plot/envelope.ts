const MOST_BUCKETS = 2048;

/** The lowest and highest value in each stretch of a signal of any length. Stretches double when they run out. */
export class Envelope {
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  /** Samples in each stretch. */
  width = 1;
  private room = 0;

  add(value: number): void {
    if (this.room === 0) {
      if (this.lows.length === MOST_BUCKETS) this.halve();
      this.lows.push(value);
      this.highs.push(value);
      this.room = this.width;
    }
    const last = this.lows.length - 1;
    if (value < this.lows[last]) this.lows[last] = value;
    if (value > this.highs[last]) this.highs[last] = value;
    this.room--;
  }

  private halve(): void {
    const { lows, highs } = this;
    for (let index = 0; index < MOST_BUCKETS / 2; index++) {
      lows[index] = Math.min(lows[2 * index], lows[2 * index + 1]);
      highs[index] = Math.max(highs[2 * index], highs[2 * index + 1]);
    }
    lows.length = highs.length = MOST_BUCKETS / 2;
    this.width *= 2;
  }
}
