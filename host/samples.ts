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
}

export function bytesOf(samples: Samples): Uint8Array {
  return new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
}
