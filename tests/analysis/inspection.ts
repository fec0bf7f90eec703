// Signals made from known parts, and `inspect` on them.
import { Inspector } from "../../host/analysis/inspect/inspector.js";
import { load } from "../../host/index.js";
import { moduleFor } from "../support/modules.js";
import { noise } from "../support/signals.js";

const pz = await load();
export const module = await moduleFor();
export const sine = (hertz: number, time: number) => Math.sin(2 * Math.PI * hertz * time);

/** Box and Muller's normal noise, of standard deviation 1. */
export function gaussian(length: number, seed: number) {
  const uniform = noise(2 * length, 0.5, seed);
  return new Float64Array(length).map(
    (_, n) => Math.sqrt(-2 * Math.log(0.5 - uniform[2 * n])) * Math.cos(2 * Math.PI * uniform[2 * n + 1]),
  );
}

export function signal(shape: (time: number, n: number) => number, level = 0, length = 20_000, rate = 1000) {
  return gaussian(length, 7).map((value, n) => shape(n / rate, n) + level * value);
}

export async function inspect(values: ArrayLike<number>, sampleRate = 1000) {
  const inspector = new Inspector(1, { sampleRate });
  inspector.add(values);
  return (await inspector.end(module))[0];
}

export const filtered = (spec: string | null, values: Float64Array, rate = 1000) =>
  spec ? pz.createFilter(`sampleRate=${rate} | ${spec}`).process(values) : values;
export const rms = (values: Float64Array) =>
  Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
