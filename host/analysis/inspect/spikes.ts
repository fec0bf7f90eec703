import { Rhythm } from "./rhythm.js";

export interface Spikes {
  count: number;
  /** How far the tallest one stands out from the samples on both sides of it. */
  height: number;
  /** In samples. */
  widest: number;
  /** Whether those of one sign recur in a rhythm, as pulses that belong to the signal would. */
  regular: boolean;
}

const WIDEST = 3;
/** Steps on each side that show how fast the signal itself moves. */
const MARGIN = 3;
/** A spike's two edges are this many times the steps next to it, and this many times the usual step. */
const ABOVE_NEIGHBOURS = 3;
const ABOVE_USUAL = 6;
/** A power of two that holds the margins, a spike and its edges. */
const WINDOW = 16;
const LOOKAHEAD = WIDEST + MARGIN;

/** Finds runs of one to three samples that leave the signal and come back at once, and hands the signal on without them. */
export class SpikeFinder {
  private readonly window = new Float64Array(WINDOW);
  private length = 0;
  /** The mean size of recent steps, and the smallest so far, which is a converter's LSB. */
  private usualStep = 0;
  private smallestStep = Infinity;
  private readonly found = { count: 0, height: 0, widest: 0 };
  private readonly rhythms = { up: new Rhythm(), down: new Rhythm() };

  constructor(private readonly next: (value: number) => void) {}

  add(value: number): void {
    this.window[this.length++ % WINDOW] = value;
    const index = this.length - 1 - LOOKAHEAD;
    if (index < 0) return;
    const newest = Math.abs(this.stepAt(this.length - 1));
    if (newest > 0 && newest < this.smallestStep) this.smallestStep = newest;
    if (index > MARGIN) this.examine(index);
    if (index > 0) this.usualStep += (Math.abs(this.stepAt(index)) - this.usualStep) / Math.min(index, 256);
    this.next(this.window[index % WINDOW]);
  }

  /** Hands on the last samples. */
  end(): Spikes {
    for (let index = Math.max(0, this.length - LOOKAHEAD); index < this.length; index++)
      this.next(this.window[index % WINDOW]);
    return { ...this.found, regular: this.rhythms.up.isRegular || this.rhythms.down.isRegular };
  }

  private stepAt(index: number): number {
    return this.window[index % WINDOW] - this.window[(index - 1) % WINDOW];
  }

  private examine(start: number): void {
    const rise = this.stepAt(start);
    // At first the usual step is known only roughly.
    const least = ABOVE_USUAL * Math.max(this.usualStep * (1 + 16 / start), this.smallestStep);
    if (Math.abs(rise) <= least) return;
    for (let end = start + 1; end <= start + WIDEST; end++) {
      const edge = Math.min(Math.abs(rise), -Math.sign(rise) * this.stepAt(end));
      let neighbours = 0;
      for (let away = 1; away <= MARGIN; away++)
        neighbours = Math.max(neighbours, Math.abs(this.stepAt(start - away)), Math.abs(this.stepAt(end + away)));
      if (edge > Math.max(least, ABOVE_NEIGHBOURS * neighbours)) return this.remove(start, end, Math.sign(rise));
    }
  }

  private remove(start: number, end: number, sign: number): void {
    const { window, found } = this;
    const [before, after] = [window[(start - 1) % WINDOW], window[end % WINDOW]];
    for (let index = start; index < end; index++) {
      const value = window[index % WINDOW];
      found.height = Math.max(found.height, Math.min(sign * (value - before), sign * (value - after)));
      window[index % WINDOW] = before + ((after - before) * (index - start + 1)) / (end - start + 1);
    }
    this.rhythms[sign > 0 ? "up" : "down"].add(start);
    found.count++;
    found.widest = Math.max(found.widest, end - start);
  }
}
