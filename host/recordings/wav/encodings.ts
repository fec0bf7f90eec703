import { quantize } from "../../core/scaling.js";
import { viewOf } from "../bytes.js";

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
export function decodeSamples(data: Uint8Array, encoding: WavEncoding, bigEndian: boolean): Float64Array {
  const { float, bytes } = WAV_ENCODINGS[encoding];
  const view = viewOf(data);
  const limit = 2 ** (8 * bytes - 1);
  const values = new Float64Array(data.length / bytes);
  for (let index = 0, at = 0; at < data.length; index++, at += bytes) {
    if (float) values[index] = bytes === 4 ? view.getFloat32(at, !bigEndian) : view.getFloat64(at, !bigEndian);
    else if (bytes === 1) values[index] = (data[at] - limit) / limit;
    else {
      let word = 0;
      for (let byte = 0; byte < bytes; byte++)
        word = (word >>> 8) | (data[at + (bigEndian ? bytes - 1 - byte : byte)] << 24);
      values[index] = word / 2 ** 31;
    }
  }
  return values;
}

/**
 * Which three of four bytes hold 24-bit samples: the high ones, as the format has it, or the low ones, as ALSA's S24_LE.
 * Silence tells nothing.
 */
export function paddedAlignment(data: Uint8Array, bigEndian: boolean): "high" | "low" | undefined {
  const view = viewOf(data);
  const words = Array.from({ length: data.length >> 2 }, (_, index) => view.getInt32(4 * index, !bigEndian));
  if (!words.some(Boolean)) return undefined;
  const fitsLow = (word: number): boolean => word >>> 24 === 0 || word >> 23 === -1;
  return words.every(fitsLow) && words.some((word) => word & 0xff) ? "low" : "high";
}

export function decodePadded(data: Uint8Array, alignment: "high" | "low", bigEndian: boolean): Float64Array {
  const values = decodeSamples(data, "pcm32", bigEndian);
  return alignment === "high" ? values : values.map((value) => ((value * 2 ** 31) << 8) / 2 ** 31);
}

/** Little-endian. What does not fit saturates, and is counted. */
export function encodeSamples(values: Float64Array, encoding: WavEncoding): { data: Uint8Array; clipped: number } {
  const { float, bytes } = WAV_ENCODINGS[encoding];
  const data = new Uint8Array(values.length * bytes);
  const view = viewOf(data);
  const limit = 2 ** (8 * bytes - 1);
  let clipped = 0;
  for (let index = 0, at = 0; at < data.length; index++, at += bytes) {
    const value = values[index];
    if (bytes === 8) view.setFloat64(at, value, true);
    else if (float) {
      if (Math.abs(value) > LARGEST_F32) clipped++;
      view.setFloat32(at, Math.max(-LARGEST_F32, Math.min(LARGEST_F32, value)), true);
    } else {
      const sample = quantize(value * limit, limit);
      if (!(Math.abs(sample - value * limit) <= 1)) clipped++;
      if (bytes === 1) data[at] = sample + limit;
      else for (let byte = 0; byte < bytes; byte++) data[at + byte] = sample >> (8 * byte);
    }
  }
  return { data, clipped };
}

const LARGEST_F32 = 2 ** 128 - 2 ** 104;
