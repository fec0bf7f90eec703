import { parseLine } from "../../host/core/spec/line.js";
import type { Spec } from "../../host/core/spec/schema.js";

/** A one-line spec at 1000 Hz. */
export function specOf(line: string, settings: Partial<Spec> = {}): Spec {
  return { ...(parseLine(line) as Spec), sampleRate: 1000, ...settings };
}

/** NaN if a value is, or if the lengths differ. */
export function largestDifference(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (actual.length !== expected.length) return NaN;
  return Array.from(actual).reduce((worst, value, index) => Math.max(worst, Math.abs(value - expected[index])), 0);
}
