// A stage descriptor is all that the host knows about a type of stage.
import type { StageType } from "../../../assembly/abi/stage-constants.js";
import type { Status } from "../../../assembly/abi/status.js";
import type { Draft, Field, Presence } from "./field.js";
import type { RecordLayout } from "./record.js";

export type Fields = Record<string, Field>;

/** A field, which may end in indices, and the words that finish "it must be ...". */
export type Fault = [field: string, limit: string];

/** Where a stage stands in its filter. */
export interface Place {
  /** In Hz, after the stages before it; 0 if the spec has none. */
  rate: number;
  channels: number;
  /** Such as "500 Hz, half the sample rate". */
  nyquist: string;
}

type Coefficient = number | [re: number, im: number];

/** What the module can tell of a stage that it has accepted. */
export interface Inspection {
  rate: number;
  /** The stage's first step in f64, apart from the stages that it would merge with. */
  designAlone(): { kind: string; taps?: number[]; a?: Coefficient[] };
  /** The spec's, in fixed point only. */
  fullScale?: number;
  /** Of coefficients that ascend in 1/z. */
  poles(denominator: Coefficient[]): [re: number, im: number][];
}

/** `Stage` is the checked stage. */
export interface Descriptor<Stage = Draft> {
  type: string;
  code: StageType;
  /** One line. */
  help: string;
  fields: Fields;
  /** Sets of optional fields, of which a stage must have exactly one. */
  forms?: readonly (readonly string[])[];
  /** Fields that make a sound stage at 1000 Hz, for a form to start from. */
  example: Draft;
  record: RecordLayout;
  /**
   * Members of the record or its tail that are not simply the field of their name. That is taken as a number, a
   * choice's code, a flag's 0 or 1, a list's length, or 0 if it is absent; edges `x` fill `x` and `xHigh`.
   */
  members?(stage: Stage): Record<string, number | undefined>;
  /** The f64 values after the members. */
  values?(stage: Stage): number[];
  /** Checks that the fields go together, and fills in the defaults that depend on other fields. */
  check?(stage: Stage): Fault | undefined;
  /** What each status of the module means. `badField` serves a rule that has no status of its own. */
  faults?(stage: Stage, place: Place): { [Name in keyof typeof Status]?: Fault };
  /** What is doubtful about a stage that runs. */
  warnings?(stage: Stage, inspection: Inspection): string[];
  /** If the stage is unstable through a known mistake, how to correct it. A refusal gives this as its advice. */
  causeOfInstability?(stage: Stage): string | undefined;
  /** If it differs from the input's. */
  outputRate?(stage: Stage, rate: number): number;
  /** Whether each pair of channels, a signal and its reference, becomes one. */
  mergesPairs?: boolean;
  /** Whether it turns a signal into a measure of its size. The stages before and after it are then analysed apart. */
  rectifies?(stage: Stage): boolean;
  /** Whether it compares the signal with fixed levels, so that an offset changes what it does. */
  comparesLevels?: boolean;
}

type Having<F extends Fields, P extends Presence> = { [K in keyof F]: F[K]["presence"] extends P ? K : never }[keyof F];

type Shape<F extends Fields, Side extends "in" | "out", Always extends Presence> = {
  [K in Having<F, Always>]: F[K]["types"][Side];
} & { [K in Exclude<keyof F, Having<F, Always>>]?: F[K]["types"][Side] };

/** As users write the fields, and with their defaults filled in. */
export type Written<F extends Fields> = Shape<F, "in", "required">;
export type Checked<F extends Fields> = Shape<F, "out", "required" | "default">;

/** One type for each form. */
type InForm<Stage, Form> = Form extends readonly (infer Name extends keyof Stage)[]
  ? Stage & Required<Pick<Stage, Name>>
  : never;

/** A descriptor that also carries the TypeScript types of its stage. */
export type Described<In, Out> = Descriptor & { readonly types: { in: In; out: Out } };

export function describeStage<
  const Type extends string,
  F extends Fields,
  const Form extends readonly (keyof F & string)[] = [],
  Needs = unknown,
>(
  descriptor: Descriptor<Checked<F>> & {
    type: Type;
    fields: F;
    forms?: readonly Form[];
    example: Written<NoInfer<F>>;
    needs?: Needs;
  },
): Described<InForm<{ type: Type } & Written<F>, Form> & Needs, InForm<{ type: Type } & Checked<F>, Form> & Needs> {
  return descriptor as never;
}

/** Tells the type checker of fields that `check` requires in some cases only. */
export function needs<Alternatives>(): Alternatives {
  return undefined as Alternatives;
}
