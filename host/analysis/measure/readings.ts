import { linearPartOf } from "../factors.js";
import { frequencyResponse } from "../response.js";
import type { Design } from "../../core/design/design.js";
import { PolezeroError } from "../../core/errors.js";
import type { Module } from "../../core/module.js";
import type { MagnitudeCurve } from "./magnitude-curve.js";

export interface Reading {
  frequency: number;
  magnitudeDb: number;
  /** Within ±180. */
  phaseDegrees: number;
  groupDelaySamples: number;
}

/** The response at frequencies that a user names, which must lie on the curve. */
export function readingsAt(
  module: Module,
  design: Design,
  curve: MagnitudeCurve | undefined,
  frequencies: number[],
): Reading[] {
  if (!curve)
    throw new PolezeroError("the filter has no frequency response to read: it is not linear, or gives no output");
  const top = curve.frequencies[curve.frequencies.length - 1];
  const outside = frequencies.find((frequency) => Math.abs(frequency) > top);
  if (outside !== undefined)
    throw new PolezeroError(`the frequency ${outside} lies beyond half the sample rate, ${top}`);
  const { magnitudeDb, phase, groupDelay } = frequencyResponse(module, linearPartOf(design), frequencies);
  return frequencies.map((frequency, index) => ({
    frequency,
    magnitudeDb: magnitudeDb[index],
    phaseDegrees: (180 * phase[index]) / Math.PI,
    groupDelaySamples: groupDelay[index],
  }));
}
