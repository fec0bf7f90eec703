import type { Format } from "../../host/core/samples.js";
import { fromSamples, toSamples } from "../../host/core/scaling.js";
import { filterOnce, moduleFor } from "../support/modules.js";

export const module = await moduleFor();

export const ARITHMETICS: [Format, string][] = [
  ["f64", "auto"],
  ["f32", "auto"],
  ["f32", "native"],
  ["q31", "auto"],
  ["q31", "native"],
  ["q15", "auto"],
  ["q15", "native"],
];

/** `line` starts with settings. The values, in and out, are in the signal's own unit. */
export function run(line: string, format: Format, values: ArrayLike<number>, fullScale = 1) {
  const input = toSamples(Float64Array.from(values), format, fullScale);
  return fromSamples(filterOnce(module, `format=${format} fullScale=${fullScale} ${line}`, input), format, fullScale);
}

export const signalOf = (frames: number, at: (frame: number) => number) =>
  new Float64Array(frames).map((_, frame) => at(frame));
