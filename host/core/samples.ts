import { PolezeroError } from "./errors.js";

/** The typed array that holds each number format. */
export const SAMPLE_ARRAYS = { f64: Float64Array, f32: Float32Array, q31: Int32Array, q15: Int16Array } as const;

export type Format = keyof typeof SAMPLE_ARRAYS;

export type Samples<F extends Format = Format> = {
  f64: Float64Array;
  f32: Float32Array;
  q31: Int32Array;
  q15: Int16Array;
}[F];

/** The sample value that stands for 1.0. */
export const FULL_SCALE: Readonly<Record<Format, number>> = { f64: 1, f32: 1, q31: 2 ** 31, q15: 2 ** 15 };

/** Events since a filter was created or reset. */
export interface Counts {
  /** NaN and infinite input samples, each replaced by its channel's last finite one. */
  held: number;
  /** Output samples that did not fit the format. */
  clipped: number;
  /** Frequencies for `tune` that were NaN or out of range. */
  limited?: number;
}

export function bytesOf(samples: Samples): Uint8Array {
  return new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
}

/** A view whose memory has grown, or was sent to another thread, looks like an empty array. */
export function checkAttached(name: string, values: ArrayLike<unknown>): void {
  if (values.length > 0 || !ArrayBuffer.isView(values)) return;
  try {
    new DataView(values.buffer);
  } catch (cause) {
    throw new PolezeroError(
      `${name} is a view of memory that has been detached. If it came from buffers(), read buffers.input and ` +
        "buffers.output anew after any call other than process",
      { cause },
    );
  }
}

/** By its tag, since an array may come from another realm. */
export function checkSamples(name: string, samples: Samples, format: Format): void {
  const expected = SAMPLE_ARRAYS[format].name;
  const actual = samples?.[Symbol.toStringTag];
  if (actual === expected) return checkAttached(name, samples);
  const found = actual ?? (Array.isArray(samples) ? "plain array" : typeof samples);
  throw new PolezeroError(`${name} must be ${expected} for the format ${format}, not ${found}`);
}

/** A typed array would wrap or truncate what does not fit. */
export function checkSample(sample: number, format: Format): void {
  const limit = FULL_SCALE[format];
  if (limit === 1 ? typeof sample === "number" : Number.isInteger(sample) && sample >= -limit && sample < limit) return;
  const kind = limit === 1 ? "a number" : `a whole number from ${-limit} to ${limit - 1}`;
  throw new PolezeroError(`a sample is ${String(sample)}; in ${format} it must be ${kind}`);
}
