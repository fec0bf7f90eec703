import { z } from "zod";
import { Format, Limit } from "../../assembly/abi/constants.js";
import { PolezeroError } from "../errors.js";
import { checkCombination } from "./combinations.js";
import { flag, list, nameIn, number, oneOf, positive, whole } from "./fields.js";
import { fieldError, show, suggestion } from "./messages.js";
import { STAGE_SCHEMAS, type CheckedStage, type Stage } from "./stages.js";

export type { CheckedStage, Stage };

/** A filter as users describe it. */
export interface Spec {
  /** Of this format. */
  version?: 1;
  /** In Hz, as is every frequency in a spec. Needed only if a stage names a frequency. */
  sampleRate?: number;
  /** Interleaved, each with its own state. */
  channels?: number;
  format?: keyof typeof Format;
  /** Input samples are re, im pairs. Float formats only. */
  complex?: boolean;
  /** Fixed point, command line only: the value in a file that stands for 1.0. */
  fullScale?: number;
  /** Multiplies the output. */
  gain?: number;
  /** `steady` starts as if the first frame had always been the input. */
  start?: "zero" | "steady";
  /** `wide` works in f64 inside, whatever the format. */
  precision?: "auto" | "wide";
  stages: readonly Stage[];
}

/** A spec with every default filled in. */
export interface CheckedSpec extends Required<Omit<Spec, "sampleRate" | "stages">> {
  sampleRate?: number;
  stages: CheckedStage[];
}

const SPEC = z.strictObject({
  version: z.literal(1, "1, the only version that this polezero reads").default(1),
  sampleRate: positive.optional(),
  channels: whole(1, Limit.channels).default(1),
  format: nameIn(Format).default("f64"),
  complex: flag.default(false),
  fullScale: positive.default(1),
  gain: number.default(1),
  start: oneOf(["zero", "steady"]).default("zero"),
  precision: oneOf(["auto", "wide"]).default("auto"),
  stages: list(z.unknown(), 1, Limit.stages, "stages"),
});

/** Checks a spec's fields and their types, and gives a copy with the defaults. The design checks the rest. */
export function checkSpec(spec: unknown): CheckedSpec {
  if (!isObject(spec)) throw fieldError("the spec", spec, 'an object such as { "stages": [...] }');
  // A later version may have fields that this one lacks.
  checkFields(SPEC.pick({ version: true }), { version: spec.version }, "", "a spec");
  const checked = checkFields(SPEC, spec, "", "a spec");
  return { ...checked, stages: checked.stages.map((stage, index) => checkStage(stage, `stages[${index}]`)) };
}

function checkStage(stage: unknown, path: string): CheckedStage {
  if (!isObject(stage)) throw fieldError(path, stage, 'an object such as { "type": "median", "length": 5 }');
  const checked = checkFields(schemaOf(stage.type, path), stage, `${path}.`, String(stage.type)) as CheckedStage;
  checkCombination(checked, path);
  return checked;
}

/** The schema of the stage at `path`, whose `type` may be anything. */
export function schemaOf(type: unknown, path: string): z.ZodObject {
  const schema = STAGE_SCHEMAS.get(type as string);
  if (schema) return schema;
  const types = [...STAGE_SCHEMAS.keys()];
  throw fieldError(`${path}.type`, type, `one of ${types.join(", ")}${suggestion(type, types)}`);
}

function checkFields<Schema extends z.ZodObject>(
  schema: Schema,
  object: Record<string, unknown>,
  prefix: string,
  owner: string,
): z.output<Schema> {
  // A misspelt field is the likely cause of a missing one, so it comes first.
  const known = Object.keys(schema.shape).filter((field) => field !== "type");
  const unknown = Object.keys(object).find((field) => !Object.hasOwn(schema.shape, field));
  if (unknown !== undefined) {
    const field = prefix + (/^\w{1,60}$/.test(unknown) ? unknown : show(unknown));
    const hint = suggestion(unknown, known) || `, which has ${known.join(", ") || "none"}`;
    throw new PolezeroError(`${field} is not a field of ${owner}${hint}`, { field });
  }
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

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
