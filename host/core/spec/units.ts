import type { Unit } from "../stages/field.js";

/** The suffixes that a number may carry, each with its power of ten. */
const SUFFIXES: Partial<Record<Unit, Record<string, number>>> = {
  Hz: { Hz: 0, hz: 0, kHz: 3, khz: 3, KHz: 3, MHz: 6, mHz: -3 },
  s: { s: 0, ms: -3, us: -6, µs: -6, μs: -6 },
  dB: { dB: 0, db: 0 },
};

const QUANTITY = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([+-]?\d+))?(\p{L}*)$/iu;

export function isSuffix(word: string | undefined, unit?: Unit): boolean {
  return word !== undefined && unit !== undefined && Object.hasOwn(SUFFIXES[unit] ?? {}, word);
}

/** A number such as `50`, `50Hz` or `1.5kHz`, in `unit`; undefined for any other text. */
export function readQuantity(text: string, unit?: Unit): number | undefined {
  const [, digits, exponent = "0", suffix] = QUANTITY.exec(text) ?? [];
  if (digits === undefined || (suffix && !isSuffix(suffix, unit))) return undefined;
  // Moving the exponent rounds once, so 1.1kHz has the bits of 1100, which 1.1 × 1000 has not.
  return Number(suffix ? `${digits}e${BigInt(exponent) + BigInt(SUFFIXES[unit!]![suffix])}` : text);
}
