import { unixTime } from "./clock.js";

/** How a column's first numbers go on from row to row, which tells times and counters from signals. */
export class Trend {
  readonly first: number;
  readonly steps: number[];
  readonly isFractional: boolean;
  private readonly forward: number[];
  /** The median of the forward steps. */
  private readonly usual: number;

  constructor(values: number[]) {
    this.first = values[0];
    this.steps = values.slice(1).map((value, row) => value - values[row]);
    this.isFractional = !values.every(Number.isInteger);
    this.forward = this.steps.filter((step) => step > 0).sort((one, other) => one - other);
    this.usual = this.forward[this.forward.length >> 1];
  }

  /** From one row to the next, pauses apart. */
  get meanStep(): number {
    const steps = this.steps.filter((step) => step >= 0 && step <= 3 * this.usual);
    return steps.reduce((sum, step) => sum + step, 0) / steps.length;
  }

  /** A clock may stand still, and now and then step back. */
  get rises(): boolean {
    const { steps, forward } = this;
    return steps.length === 0 || (forward.length > 0 && 10 * steps.filter((step) => step < 0).length <= forward.length);
  }

  /** With jitter, gaps and repeated stamps allowed for. */
  get risesEvenly(): boolean {
    return this.steps.length >= 4 && this.rises && this.countNear(0.6) >= 0.8 * this.forward.length;
  }

  /** Whether nine steps in ten are the usual one, within `share` of it. */
  isSteady(share: number): boolean {
    return this.steps.length >= 4 && this.countNear(share) >= 0.9 * this.steps.length;
  }

  get countsUp(): boolean {
    const { steps } = this;
    return (
      steps.length > 0 &&
      steps.every(Number.isInteger) &&
      10 * steps.filter((step) => step !== 1).length <= steps.length
    );
  }

  /** Whether it counts, and starts over at a power of two. */
  get wraps(): boolean {
    const drops = this.steps.filter((step) => step < 0);
    const atPowerOfTwo = drops.filter((step) => {
      const bits = Math.log2(this.usual - step);
      return bits >= 3 && Math.abs(bits - Math.round(bits)) < 1e-9;
    });
    const counted = this.countNear(1e-6) + atPowerOfTwo.length;
    return atPowerOfTwo.length > 0 && this.countNear(1e-6) > 2 * drops.length && counted >= 0.9 * this.steps.length;
  }

  get isUnixTime(): boolean {
    const isSlow = this.steps.every((step) => Math.abs(step) < this.first / 1000);
    return this.steps.length >= 2 && this.rises && isSlow && unixTime(this.first, 0) !== undefined;
  }

  private countNear(share: number): number {
    return this.forward.filter((step) => Math.abs(step / this.usual - 1) <= share).length;
  }
}
