import { Spectrum } from "../../analysis/inspect/spectrum.js";
import { Envelope } from "./envelope.js";

/** A stretch of a signal, from sample `start`. */
export interface Excerpt {
  start: number;
  envelope: Envelope;
}

/** All that a plot keeps of one channel, before or after the filter. */
export class Trace {
  readonly whole: Excerpt = { start: 0, envelope: new Envelope() };
  readonly spectrum: Spectrum;
  /** Finished close-ups. Each starts twice as late as the last, so one lies well inside a signal of any length. */
  readonly closeUps: Excerpt[] = [];
  length = 0;
  private last = 0;
  private next: Excerpt;

  constructor(
    readonly closeUpLength: number,
    segment: number,
  ) {
    this.spectrum = new Spectrum(segment);
    this.next = { start: 2 * closeUpLength, envelope: new Envelope() };
  }

  add(sample: number): void {
    // As in the filter, the last finite sample stands in for a missing one.
    const value = Number.isFinite(sample) ? sample : this.last;
    this.last = value;
    this.whole.envelope.add(value);
    this.spectrum.add(value);
    if (this.length++ < this.next.start) return;
    this.next.envelope.add(value);
    if (this.length < this.next.start + this.closeUpLength) return;
    this.closeUps.push(this.next);
    this.next = { start: 2 * this.next.start, envelope: new Envelope() };
  }
}
