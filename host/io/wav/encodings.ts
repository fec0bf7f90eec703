import { quantize } from "../scaling.js";

/** How WAV files hold a sample. */
export const WAV_ENCODINGS = {
  pcm8: { float: false, bytes: 1 },
  pcm16: { float: false, bytes: 2 },
  pcm24: { float: false, bytes: 3 },
  pcm32: { float: false, bytes: 4 },
  float32: { float: true, bytes: 4 },
  float64: { float: true, bytes: 8 },
} as const;

export type WavEncoding = keyof typeof WAV_ENCODINGS;

/** Whole samples, scaled to ±1. Samples of 8 bits are unsigned. */
export function decodeSamples(data: Buffer, encoding: WavEncoding, bigEndian: boolean): Float64Array {
  const { float, bytes } = WAV_ENCODINGS[encoding];
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const limit = 2 ** (8 * bytes - 1);
  const values = new Float64Array(data.length / bytes);
  for (let index = 0, at = 0; at < data.length; index++, at += bytes) {
    if (float) values[index] = bytes === 4 ? view.getFloat32(at, !bigEndian) : view.getFloat64(at, !bigEndian);
    else if (bytes === 1) values[index] = (data[at] - limit) / limit;
    else values[index] = (bigEndian ? data.readIntBE(at, bytes) : data.readIntLE(at, bytes)) / limit;
  }
  return values;
}

/** Little-endian. What does not fit saturates, and is counted. */
export function encodeSamples(values: Float64Array, encoding: WavEncoding): { data: Buffer; clipped: number } {
  const { float, bytes } = WAV_ENCODINGS[encoding];
  const data = Buffer.alloc(values.length * bytes);
  const limit = 2 ** (8 * bytes - 1);
  let clipped = 0;
  for (let index = 0, at = 0; at < data.length; index++, at += bytes) {
    const value = values[index];
    if (bytes === 8) data.writeDoubleLE(value, at);
    else if (float) {
      if (Math.abs(value) > LARGEST_F32) clipped++;
      data.writeFloatLE(Math.max(-LARGEST_F32, Math.min(LARGEST_F32, value)), at);
    } else {
      const sample = quantize(value * limit, limit);
      if (!(Math.abs(sample - value * limit) <= 1)) clipped++;
      if (bytes === 1) data[at] = sample + limit;
      else data.writeIntLE(sample, at, bytes);
    }
  }
  return { data, clipped };
}

const LARGEST_F32 = 2 ** 128 - 2 ** 104;
