import type { z } from "zod";
import { PolezeroError } from "../errors.js";
import { fieldError, show, suggestion } from "../messages.js";

/** A misspelt field is the likely cause of a missing one, so this comes before `checkFields`. */
export function refuseUnknownFields(known: string[], object: object, prefix: string, owner: string): void {
  const unknown = Object.keys(object).find((field) => !known.includes(field));
  if (unknown === undefined) return;
  const field = prefix + (/^\w{1,60}$/.test(unknown) ? unknown : show(unknown));
  const hint = suggestion(unknown, known) || `, which has ${known.join(", ") || "none"}`;
  throw new PolezeroError(`${field} is not a field of ${owner}${hint}`, { field });
}

export function checkFields<Schema extends z.ZodObject>(
  schema: Schema,
  object: Record<string, unknown>,
  prefix: string,
): z.output<Schema> {
  const result = schema.safeParse(object);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const [name, ...indices] = issue.path as [string, ...number[]];
  // A lone number may have stood for a list, so a path can be longer than the input is deep.
  let [field, value] = [prefix + name, object[name]];
  for (const index of indices)
    if (typeof value === "object") [field, value] = [`${field}[${index}]`, (value as unknown[])[index]];
  throw fieldError(field, value, issue.message + suggestion(value, choicesOf(issue)));
}

function choicesOf(issue: z.core.$ZodIssue): string[] {
  if (issue.code === "invalid_union") return issue.errors.flat().flatMap(choicesOf);
  return issue.code === "invalid_value" ? issue.values.filter((value) => typeof value === "string") : [];
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
