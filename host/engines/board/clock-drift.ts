import { linearPartOf } from "../../analysis/factors.js";
import { frequencyResponse } from "../../analysis/response.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import { rounded } from "../../core/words.js";
import { Clock } from "./protocol.js";

/** Of an STM32's RC oscillator at room temperature. */
const TOLERANCE = 0.01;
/** A filter is narrow if that moves its gain by this share of its peak, as it does for a notch with a q above 5. */
const NARROW_CHANGE = 0.1;
const DECADES = 5;
const POINTS = 4096;

/** A warning, if this clock is too inexact for the filter. A clock that is off shifts the whole response. */
export function driftWarning(module: Module, design: Design, clock: Clock): string | undefined {
  const { sampleRate, stages } = design.spec;
  if ((clock !== Clock.internal && clock !== Clock.fallback) || !sampleRate) return undefined;
  const linear = linearPartOf(design);
  const gains = (frequencies: number[]): Float64Array => frequencyResponse(module, linear, frequencies).magnitude;

  const frequencies = [
    // A very narrow notch could hide between the grid's points.
    ...stages.flatMap((stage) => ("frequency" in stage && typeof stage.frequency === "number" ? stage.frequency : [])),
    ...Array.from({ length: POINTS }, (_, index) => (sampleRate / 2) * 10 ** ((-DECADES * index) / POINTS)),
  ];
  const [meant, shifted] = [gains(frequencies), gains(frequencies.map((hertz) => hertz * (1 - TOLERANCE)))];
  const peak = Math.max(...meant);
  const changes = meant.map((gain, index) => Math.abs(shifted[index] - gain) / peak);
  const worst = changes.indexOf(Math.max(...changes));
  if (!(changes[worst] > NARROW_CHANGE)) return undefined;

  const remedy =
    clock === Clock.fallback
      ? "The board's crystal did not start; check it, and the firmware's BOARD and CRYSTAL_MHZ"
      : "Build the firmware with BOARD or CRYSTAL_MHZ, so that it uses a crystal";
  return (
    `this filter is too narrow for the board's internal oscillator: if that is ${100 * TOLERANCE}% off, the gain at ` +
    `${rounded(frequencies[worst])} Hz is ${shifted[worst].toFixed(2)} in place of ${meant[worst].toFixed(2)}. ${remedy}`
  );
}
