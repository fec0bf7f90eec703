import type { Range } from "./data.js";

/** The part of an x axis that is in view. Charts that share one zoom together. */
export class Viewport {
  /** Absent while all is in view. */
  range?: Range;
  logarithmic = false;
  private readonly listeners = new Set<() => void>();

  zoom(range?: Range): void {
    this.range = range;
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
