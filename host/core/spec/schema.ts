import * as z from "zod";
import { Format, Limit } from "../../../assembly/abi/constants.js";
import { fieldError } from "../messages.js";
import { choice, flag, listOf, number, oneOf, positive, whole } from "../stages/field.js";
import type { CheckedStage, Stage } from "../stages/index.js";
import { checkFields, isObject, refuseUnknownFields } from "./check-fields.js";
import { checkStage } from "./check-stage.js";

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
  /** In fixed point, the value that stands for 1.0: in the command line's files, and in the levels of stages. */
  fullScale?: number;
  /** Multiplies the output. */
  gain?: number;
  /** `steady` starts as if the first frame had always been the input. */
  start?: "zero" | "steady";
  /** `wide` works in f64 inside, whatever the format; `native` in f32 or 32-bit words alone, unless the format is f64. */
  precision?: "auto" | "wide" | "native";
  stages: readonly Stage[];
}

/** A spec with every default filled in. */
export interface CheckedSpec extends Required<Omit<Spec, "sampleRate" | "stages">> {
  sampleRate?: number;
  stages: CheckedStage[];
}

export const SPEC = z.object({
  version: z.literal(1, "1, the only version that this polezero reads").default(1),
  sampleRate: positive("Sample rate", "Hz").schema.optional(),
  channels: whole("Channels", 1, Limit.channels).schema.default(1),
  format: choice("Format", Format).schema.default("f64"),
  complex: flag("Complex").schema.default(false),
  fullScale: positive("Full scale").schema.default(1),
  gain: number("Gain").schema.default(1),
  start: oneOf(["zero", "steady"]).default("zero"),
  precision: oneOf(["auto", "wide", "native"]).default("auto"),
  stages: listOf(z.unknown(), 1, Limit.stages, "stages"),
});

/** Checks a spec's fields and their types, and gives a copy with the defaults. The design checks the rest. */
export function checkSpec(spec: unknown): CheckedSpec {
  if (!isObject(spec)) throw fieldError("the spec", spec, 'an object such as { "stages": [...] }');
  // A later version may have fields that this one lacks.
  checkFields(SPEC.pick({ version: true }), { version: spec.version }, "");
  refuseUnknownFields(Object.keys(SPEC.shape), spec, "", "a spec");
  const checked = checkFields(SPEC, spec, "");
  return { ...checked, stages: checked.stages.map((stage, index) => checkStage(stage, `stages[${index}]`)) };
}
