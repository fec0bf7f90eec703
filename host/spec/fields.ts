// The kinds of field that a spec has. Each carries the words that finish "it must be ...".
import { z } from "zod";

export const number = z.number("a finite number");
export const positive = z.number("a finite number above 0").positive("a finite number above 0");
export const flag = z.boolean("true or false");

export function whole(least: number, most: number): z.ZodNumber {
  const error = `a whole number from ${least} to ${most}`;
  return z.number(error).refine((value) => Number.isInteger(value) && value >= least && value <= most, error);
}

/** One of the names of an enum that the module shares. */
export function nameIn<Name extends string>(names: Record<Name, number>): z.ZodEnum<{ [Key in Name]: Key }> {
  return oneOf(Object.keys(names).filter((key) => !/^\d/.test(key)) as Name[]);
}

export function oneOf<const Name extends string>(names: Name[]): z.ZodEnum<{ [Key in Name]: Key }> {
  return z.enum(names, `one of ${names.join(", ")}`);
}

/** Also takes a typed array, and a lone number as a list of one. */
export function list<Out, In>(
  item: z.ZodType<Out, In>,
  least: number,
  most: number,
  items = "numbers",
): z.ZodType<Out[], ArrayLike<In> | number> {
  const error = `a list of ${least === most ? least : `${least} to ${most}`} ${items}`;
  // The length comes first, so that a list past the limit is refused without being read.
  const sized = z.custom<unknown[]>((value) => Array.isArray(value) && value.length >= least && value.length <= most, {
    error,
  });
  return z.preprocess(asArray, sized.pipe(z.array(item as z.ZodType<Out>))) as z.ZodType<Out[], ArrayLike<In> | number>;
}

function asArray(value: unknown): unknown {
  if (typeof value === "number") return [value];
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

function numberOrPair(error: string): z.ZodType<number | [number, number], number | readonly number[]> {
  const isValid = (value: unknown): boolean =>
    Array.isArray(value) ? value.length === 2 && [...value].every(Number.isFinite) : Number.isFinite(value);
  return z
    .custom<number | readonly number[]>(isValid, { error })
    .transform((value) => (typeof value === "number" ? value : [value[0], value[1]]));
}

export const edges = numberOrPair("a frequency in Hz, or two as [low, high]");
export const complexNumber = numberOrPair("a finite number, or two as [re, im]");
