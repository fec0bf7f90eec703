// How each arithmetic is written in C. The order of operations fixes the bits, so writers spell it out through these.
import { Arithmetic } from "../../../assembly/abi/constants.js";
import type { Format } from "../../core/samples.js";

export type CType = "double" | "float" | "int64_t" | "int32_t" | "uint32_t" | "int16_t";
export type Value = number | bigint;

export const SAMPLE_TYPES: Record<Format, CType> = { f64: "double", f32: "float", q31: "int32_t", q15: "int16_t" };
export const BYTES_OF: Record<CType, number> = { double: 8, float: 4, int64_t: 8, int32_t: 4, uint32_t: 4, int16_t: 2 };

export interface Numbers {
  /** Of a sample between two kernels, and of a coefficient. */
  type: CType;
  /** Of a sum of products. */
  sumType: string;
  isFloat: boolean;
  /** The value at an index of a step's record. */
  read(values: DataView, index: number): Value;
  product(left: string, right: string): string;
  /** From left to right. A term that starts with a minus sign is subtracted. */
  sum(...terms: string[]): string;
  /** A sum as one term of another, or as a factor. */
  group(...terms: string[]): string;
  /** A sum of products as a sample, without the fraction bits of integer coefficients. */
  narrow(sum: string, shift: number): string;
}

const plainSum = (...terms: string[]): string => terms.join(" + ").replaceAll(" + -", " - ");
/** See the helper `add`. */
const exactSum = (...terms: string[]): string => terms.reduce((sum, term) => `@add(${sum}, ${term})`);

const FLOAT = {
  isFloat: true,
  product: (left: string, right: string): string => `${left} * ${right}`,
  narrow: (sum: string): string => sum,
};
const PLAIN_SUMS = { sum: plainSum, group: (...terms: string[]): string => `(${plainSum(...terms)})` };

export const NUMBERS: Record<Arithmetic, Numbers> = {
  [Arithmetic.f64]: {
    ...FLOAT,
    type: "double",
    sumType: "double",
    read: (values, index) => values.getFloat64(8 * index, true),
    sum: exactSum,
    group: exactSum,
  },
  [Arithmetic.f32]: {
    ...FLOAT,
    ...PLAIN_SUMS,
    type: "float",
    sumType: "float",
    read: (values, index) => values.getFloat32(4 * index, true),
  },
  [Arithmetic.i64]: {
    ...PLAIN_SUMS,
    type: "int64_t",
    sumType: "uint64_t",
    isFloat: false,
    read: (values, index) => values.getBigInt64(8 * index, true),
    product: (left, right) => `@wrapping_product(${left}, ${right})`,
    narrow: (sum, shift) => `(int64_t)${/^\w+$/.test(sum) ? sum : `(${sum})`} >> ${shift}`,
  },
  [Arithmetic.i32]: {
    ...PLAIN_SUMS,
    type: "int32_t",
    sumType: "int64_t",
    isFloat: false,
    read: (values, index) => values.getBigInt64(8 * index, true),
    product: (left, right) => `@product(${left}, ${right})`,
    narrow: (sum, shift) => `(int32_t)(${/^\w+$/.test(sum) ? sum : `(${sum})`} >> ${shift})`,
  },
};

export function isFloatType(type: CType): boolean {
  return type === "double" || type === "float";
}

/** Exact: a float is written in hexadecimal. */
export function literal(value: Value, type: CType): string {
  if (isFloatType(type)) return hexadecimal(Number(value), type === "float" ? "f" : "");
  return BigInt(value) === -(2n ** 63n) ? "INT64_MIN" : String(BigInt(value));
}

function hexadecimal(value: number, suffix: string): string {
  if (Number.isNaN(value)) return "NAN";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  if (!Number.isFinite(value)) return `${sign}INFINITY`;
  if (value === 0) return `${sign}0.0${suffix}`;
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(value)).buffer);
  const exponent = Number(bits >> 52n);
  const digits = (bits % 2n ** 52n).toString(16).padStart(13, "0").replace(/0+$/, "");
  const power = Math.max(exponent, 1) - 1023;
  return `${sign}0x${exponent ? 1 : 0}${digits && "."}${digits}p${power < 0 ? "" : "+"}${power}${suffix}`;
}

/** For a reader: the shortest digits that tell a float from its neighbours, and an integer's value to ten. */
export function decimal(value: Value, type: CType, fractionBits = 0): string {
  const number = Number(value) / 2 ** fractionBits;
  if (type === "double") return String(number);
  if (type !== "float") return String(Number(number.toPrecision(10)));
  let digits = 1;
  while (digits < 9 && Math.fround(Number(number.toPrecision(digits))) !== number) digits++;
  return String(Number(number.toPrecision(digits)));
}

/** The largest value of a type that, as an f64, is not above `limit` ≥ 0. C can then compare without doubles. */
export function largestUpTo(limit: number, type: CType): Value {
  if (type === "double") return limit;
  if (type === "float") {
    const nearest = Float32Array.of(limit);
    if (nearest[0] > limit) new Uint32Array(nearest.buffer)[0]--;
    return nearest[0];
  }
  const largest = 2n ** BigInt(8 * BYTES_OF[type] - 1) - 1n;
  if (limit >= Number(largest)) return largest;
  let whole = BigInt(Math.floor(limit));
  while (Number(whole + 1n) <= limit) whole++;
  return whole;
}
