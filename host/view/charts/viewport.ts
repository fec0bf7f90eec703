import type { Range } from "./data.js";

/** A view in time is at least this many sample periods wide, so that it always holds two samples. */
const NARROWEST_PERIODS = 2;

/** The part of an x axis that is in view. Charts that share one zoom together. */
export class Viewport {
  /** Absent while all is in view. */
  range?: Range;
  logarithmic = false;
  /**
   * Limits the zoom of a time axis, and is in the unit of that axis. A chart that holds all of its data sets it when it
   * is drawn. For a chart that holds only the part in view, the owner of the viewport sets it.
   */
  samplePeriod = 0;
  private readonly listeners = new Set<() => void>();

  zoom(range?: Range): void {
    this.range = range && this.wideEnough(range);
    this.listeners.forEach((listener) => listener());
  }

  setLogarithmic(logarithmic: boolean): void {
    this.logarithmic = logarithmic;
    this.zoom();
  }

  /** Returns the call that stops it. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Widens a range that is too narrow about its middle, without leaving the present view. */
  private wideEnough([from, to]: Range): Range {
    const width = NARROWEST_PERIODS * this.samplePeriod;
    // The margin lets the narrowest view be panned, although rounding changes its width a little.
    if (to - from >= 0.999 * width) return [from, to];
    const [first, last] = this.range ?? [0, Infinity];
    const start = Math.max(first, Math.min((from + to - width) / 2, last - width));
    return [start, start + width];
  }
}

/** `view` with its width multiplied by `factor` about the share `centre` of it, moved by `shift` widths, within `whole`. */
export function movedWithin(whole: Range, view: Range, factor: number, shift = 0, centre = 0.5): Range | undefined {
  const before = view[1] - view[0];
  const width = Math.max(before * factor, 1e-9 * (whole[1] - whole[0]));
  if (width >= 0.999 * (whole[1] - whole[0])) return undefined;
  const start = view[0] + centre * (before - width) + shift * width;
  const from = Math.max(whole[0], Math.min(start, whole[1] - width));
  return [from, from + width];
}
