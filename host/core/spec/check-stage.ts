import * as z from "zod";
import { PolezeroError } from "../errors.js";
import { fieldError, show, suggestion } from "../messages.js";
import type { Descriptor, Fault, Fields } from "../stages/descriptor.js";
import type { Draft } from "../stages/field.js";
import { type CheckedStage, nearestForm, STAGES } from "../stages/index.js";
import { SHORTHANDS } from "../stages/shorthands.js";
import { checkFields, isObject, refuseUnknownFields } from "./check-fields.js";

const schemas = new Map<Descriptor, z.ZodObject>();

/** Checks the stage at `path`, and gives a copy with the defaults. */
export function checkStage(written: unknown, path: string): CheckedStage {
  if (!isObject(written)) throw fieldError(path, written, 'an object such as { "type": "median", "length": 5 }');
  const { type, ...given } = written;
  refuseUnknownFields(Object.keys(fieldsOfType(type, path)), given, `${path}.`, String(type));
  const shorthand = SHORTHANDS.get(type as string);
  const descriptor = STAGES.get(shorthand?.type ?? (type as string))!;
  const expanded = shorthand && Object.entries(shorthand.expand(given)).filter(([, value]) => value !== undefined);
  const fields = checkFields(schemaOf(descriptor), expanded ? Object.fromEntries(expanded) : given, `${path}.`);
  const stage = { type: descriptor.type, ...fields };
  if (shorthand && given.cutoff === undefined && !nearestForm(descriptor, stage).includes("passband"))
    throw fieldError(`${path}.cutoff`, undefined, `given for ${type}, in Hz`);
  checkForm(descriptor, stage, path);
  const fault = descriptor.check?.(stage);
  if (fault) throw faultError(fault, stage, path);
  return stage as CheckedStage;
}

/** The fields of the stage at `path`, whose `type` may be anything. */
export function fieldsOfType(type: unknown, path: string): Fields {
  const shorthand = SHORTHANDS.get(type as string);
  const fields = STAGES.get(shorthand?.type ?? (type as string))?.fields;
  if (fields) return Object.fromEntries(Object.entries(fields).filter(([name]) => !shorthand?.without.includes(name)));
  const types = [...STAGES.keys(), ...SHORTHANDS.keys()];
  throw fieldError(`${path}.type`, type, `one of ${types.join(", ")}${suggestion(type, types)}`);
}

export function faultError([field, limit]: Fault, stage: Draft, path: string): PolezeroError {
  const value = field.match(/\w+/g)!.reduce((parent: unknown, key) => (parent as Draft)[key], stage);
  return fieldError(`${path}.${field}`, Array.isArray(value) && value.length === 1 ? value[0] : value, limit);
}

function schemaOf(descriptor: Descriptor): z.ZodObject {
  if (!schemas.has(descriptor)) {
    const shape = Object.entries(descriptor.fields).map(([name, { schema }]) => [name, schema]);
    schemas.set(descriptor, z.object(Object.fromEntries(shape)));
  }
  return schemas.get(descriptor)!;
}

function checkForm(descriptor: Descriptor, stage: Draft, path: string): void {
  const { type, forms = [] } = descriptor;
  const given = forms.flat().filter((field) => stage[field] !== undefined);
  const form = nearestForm(descriptor, stage);
  const extra = given.find((field) => !form.includes(field));
  const field = extra ?? form.find((field) => !given.includes(field));
  if (!field) return;
  const clash = extra ? `, which does not go with ${form.filter((field) => given.includes(field)).join(", ")}` : "";
  const choices = forms.map((fields) => fields.join(", ")).join("; or ");
  throw new PolezeroError(`${path}.${field} is ${show(stage[field])}${clash}; ${type} takes ${choices}`, {
    field: `${path}.${field}`,
  });
}
