import { FULL_SCALE, SAMPLE_ARRAYS, type Format, type Samples } from "./samples.js";

export function isFixedPoint(format: Format): boolean {
  return FULL_SCALE[format] !== 1;
}

/** The nearest whole number from `-limit` to `limit - 1`; a tie goes to the even one, so that it adds no offset. */
export function quantize(value: number, limit: number): number {
  const nearest = Math.round(value);
  return Math.max(-limit, Math.min(limit - 1, nearest - value === 0.5 && nearest % 2 ? nearest - 1 : nearest));
}

/** Values as samples of a format. In fixed point `fullScale` stands for 1.0, and what lies beyond it saturates. */
export function toSamples(values: Float64Array, format: Format, fullScale = 1): Samples {
  if (format === "f64") return values;
  if (format === "f32") return new Float32Array(values);
  const samples = new SAMPLE_ARRAYS[format](values.length);
  const limit = FULL_SCALE[format];
  for (let index = 0; index < values.length; index++)
    samples[index] = quantize((values[index] / fullScale) * limit, limit);
  return samples;
}

/** The reverse of `toSamples`. */
export function fromSamples(samples: Samples, format: Format, fullScale = 1): Float64Array {
  if (samples instanceof Float64Array) return samples;
  const values = new Float64Array(samples);
  if (!isFixedPoint(format)) return values;
  const step = fullScale / FULL_SCALE[format];
  for (let index = 0; index < values.length; index++) values[index] *= step;
  return values;
}

export function joinValues(parts: Samples[]): Float64Array {
  const all = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (all.set(part, offset), offset + part.length), 0);
  return all;
}
