// Every type of stage, by family. A new stage is added to its family's file, and not here.
import { COEFFICIENT_STAGES } from "./coefficients.js";
import type { Descriptor } from "./descriptor.js";
import type { Draft } from "./field.js";
import { FILTERGEN_STAGES } from "./filtergen.js";
import { FIR_STAGES } from "./fir.js";
import { IIR_STAGES } from "./iir.js";
import { NONLINEAR_STAGES } from "./nonlinear.js";
import { RESAMPLING_STAGES } from "./resampling.js";
import { SECOND_ORDER_STAGES } from "./second-order.js";
import type { ShortStage } from "./shorthands.js";
import { SMOOTHING_STAGES } from "./smoothing.js";

/** Under the headings of a menu. */
export const FAMILIES = {
  "IIR designs": IIR_STAGES,
  "Notches and biquads": SECOND_ORDER_STAGES,
  "FIR designs": FIR_STAGES,
  "Your own coefficients": COEFFICIENT_STAGES,
  Smoothing: SMOOTHING_STAGES,
  Nonlinear: NONLINEAR_STAGES,
  Resampling: RESAMPLING_STAGES,
  FilterGen: FILTERGEN_STAGES,
};

type Types = (typeof FAMILIES)[keyof typeof FAMILIES][number]["types"];

/** A stage as users write it. */
export type Stage = Types["in"] | ShortStage;
/** A stage with its defaults filled in. */
export type CheckedStage = Types["out"];
export type StageOf<Type extends CheckedStage["type"]> = Extract<CheckedStage, { type: Type }>;

export const STAGES: ReadonlyMap<string, Descriptor> = new Map(
  Object.values<Descriptor[]>(FAMILIES).flatMap((family) => family.map((stage) => [stage.type, stage] as const)),
);

export function descriptorOf({ type }: CheckedStage): Descriptor {
  return STAGES.get(type)!;
}

export function rectifies(stage: CheckedStage): boolean {
  return descriptorOf(stage).rectifies?.(stage) ?? false;
}

/** The form that has most of the fields that are given, and of equals the first. */
export function nearestForm({ forms = [[]] }: Descriptor, stage: Draft): readonly string[] {
  const shared = (form: readonly string[]): number => form.filter((field) => stage[field] !== undefined).length;
  return forms.toSorted((first, second) => shared(second) - shared(first))[0];
}

/** The fields that have a use in this stage, in its present form or in the one given. */
export function fieldsInUse(descriptor: Descriptor, stage: Draft, form = nearestForm(descriptor, stage)): string[] {
  const inOtherForm = (name: string): boolean => !form.includes(name) && !!descriptor.forms?.flat().includes(name);
  return Object.entries(descriptor.fields)
    .filter(([name, { facts }]) => !inOtherForm(name) && (facts.appliesTo?.(stage) ?? true))
    .map(([name]) => name);
}
