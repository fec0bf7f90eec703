// The signals of an error trial, as interleaved frames for one setting of a filter.
import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { Filter } from "../../core/filter.js";
import type { Module } from "../../core/module.js";
import { probesOf } from "./probes.js";
import { revealingSignal } from "./signal.js";
import type { Setting } from "./trial-plan.js";

export const HALF_SCALE = 0.5;

/** In parts that follow each other. `width` is the number of values in a frame. */
export function halfScaleSignalAt(setting: Setting, width: number): Float64Array[] {
  if (!setting.partFrames) return [];
  // A first frame of zeros leaves a filter with a steady start at rest too.
  return [new Float64Array(width), revealingSignal(4 * setting.partFrames, width), toneAt(setting, width)];
}

/** A sweep passes a sharp resonance too quickly to stir it, so a tone dwells on the sharpest. */
function toneAt({ dynamics, partFrames }: Setting, width: number): Float64Array {
  const ringing = dynamics.resonances.find(({ frequency }) => frequency !== 0);
  const tone = new Float64Array(ringing ? partFrames * width : 0);
  const turn = 2 * Math.PI * (ringing?.frequency ?? 0);
  for (let index = 0; index < tone.length; index++)
    tone[index] = HALF_SCALE * Math.cos(turn * Math.floor(index / width) - ((index % width) * Math.PI) / 2);
  return tone;
}

/** Each is a run of its own. Every further value of a frame lags the one before it by a frame, so that they differ. */
export function probesAt(module: Module, ideal: Design, setting: Setting): Float64Array[] {
  if (!setting.probeFrames) return [];
  const probes = probesOf(setting.probeFrames, setting.dynamics.resonances, impulseResponseAt(module, ideal, setting));
  const width = frameWidths(ideal).input;
  if (width === 1) return probes;
  const frameAt = (index: number): number => Math.max(Math.floor(index / width) - (index % width), 0);
  return probes.map((probe) => new Float64Array(probe.length * width).map((_, index) => probe[frameAt(index)]));
}

/** With one value for each input frame, whatever the output rate is. */
function impulseResponseAt(module: Module, ideal: Design, { frequencies, probeFrames }: Setting): Float64Array {
  const widths = frameWidths(ideal);
  const growth = ideal.interpolation / ideal.decimation;
  const filter = new Filter(module, ideal);
  try {
    frequencies.forEach((hz, index) => filter.tune(hz, index));
    filter.process(new Float64Array(widths.input));
    const output = filter.process(new Float64Array(probeFrames * widths.input).fill(1, 0, 1));
    return new Float64Array(probeFrames).map((_, frame) => output[Math.floor(frame * growth) * widths.output] ?? 0);
  } finally {
    filter.dispose();
  }
}
