import { type Part, partResponse, partsOf } from "../parts.js";
import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import type { Module } from "../../core/module.js";
import { highestFrequency, type PartCurve } from "./magnitude-curve.js";

export interface PartReading {
  magnitudeDb: number;
  /** Within ±180. */
  phaseDegrees: number;
  groupDelaySamples: number;
}

/** Of the same stages as the summary's `response`. */
export interface Reading extends PartReading {
  frequency: number;
  /** One for each of the summary's `parts`; null if the part has no linear stage, or its rate is too low. */
  parts?: (PartReading | null)[];
}

/** The response at frequencies that a user names, which must lie on the curve. */
export function readingsAt(
  module: Module,
  design: Design,
  curve: PartCurve | undefined,
  frequencies: number[],
): Reading[] {
  if (!curve)
    throw new PolezeroError("the filter has no frequency response to read: it is not linear, or gives no output");
  const top = topOf(curve.part);
  const outside = frequencies.find((frequency) => Math.abs(frequency) > top);
  if (outside !== undefined)
    throw new PolezeroError(`the frequency ${outside} lies beyond half the sample rate, ${top}`);
  const parts = partsOf(design);
  return frequencies.map((frequency) => {
    const reading = { frequency, ...readingOf(module, curve.part, frequency) };
    if (parts.length === 1) return reading;
    const hasReading = (part: Part): boolean => part.design.steps.length > 0 && Math.abs(frequency) <= topOf(part);
    return { ...reading, parts: parts.map((part) => (hasReading(part) ? readingOf(module, part, frequency) : null)) };
  });
}

function topOf({ design }: Part): number {
  return highestFrequency(design) * (design.spec.sampleRate ?? 1);
}

function readingOf(module: Module, part: Part, frequency: number): PartReading {
  const { magnitudeDb, phase, groupDelay } = partResponse(module, part, [frequency]);
  return { magnitudeDb: magnitudeDb[0], phaseDegrees: (180 * phase[0]) / Math.PI, groupDelaySamples: groupDelay[0] };
}
