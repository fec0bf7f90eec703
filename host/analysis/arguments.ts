import { PolezeroError } from "../core/errors.js";
import { fieldError, show, suggestion } from "../core/messages.js";
import { checkAttached } from "../core/samples.js";

/** The module refuses larger values, whose products overflow. */
const LARGEST_VALUE = 1e290;

export function checkList(name: string, values: unknown): asserts values is ArrayLike<unknown> {
  if (!Array.isArray(values) && !(ArrayBuffer.isView(values) && "length" in values))
    throw fieldError(name, values, "an array of numbers");
  checkAttached(name, values as ArrayLike<unknown>);
}

function isUsable(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) <= LARGEST_VALUE;
}

export function checkNumber(name: string, value: unknown): asserts value is number {
  if (!isUsable(value))
    throw fieldError(name, value, Number.isFinite(value) ? `within ±${LARGEST_VALUE}` : "a finite number");
}

/** An array or typed array of finite numbers. */
export function checkNumbers(
  name: string,
  values: unknown,
  least: number,
  most: number,
): asserts values is ArrayLike<number> {
  checkList(name, values);
  if (values.length < least || values.length > most)
    throw fieldError(name, values, `a list of ${least} to ${most} numbers`);
  for (let index = 0; index < values.length; index++)
    if (!isUsable(values[index])) checkNumber(`${name}[${index}]`, values[index]);
}

export function checkWhole(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most)
    throw fieldError(name, value, `a whole number from ${least} to ${most}`);
}

/** An object with no fields but the known ones: a misspelt option must not pass unnoticed. */
export function checkOptions(name: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options) || ArrayBuffer.isView(options))
    throw fieldError(name, options, `an object, with fields among ${known.join(", ")}`);
  const field = Object.keys(options).find((key) => !known.includes(key));
  if (field === undefined) return;
  const hint = suggestion(field, known) || `; the fields are ${known.join(", ")}`;
  throw new PolezeroError(`${show(field)} is not a field of ${name}${hint}`, { field });
}
