// The kinds of field that a spec has. Each carries the words that finish "it must be ...".
import * as z from "zod";

/** A level is in the signal's own unit; in fixed point it is encoded as a share of `fullScale`. */
export type Unit = "Hz" | "s" | "dB" | "samples" | "level" | "level/s" | "1/level";

/** `least` and `most` lie within it; `above` and `below` do not. */
export interface Range {
  least?: number;
  above?: number;
  most?: number;
  below?: number;
}

/** A stage that is being edited, so any field may be missing or wrong. */
export type Draft = Readonly<Record<string, unknown>>;

/** What a form needs to show a field. */
export interface FieldFacts {
  /** `edges` is one frequency, or `[low, high]`; `complex` is a number, or `[re, im]`. */
  kind: "number" | "whole" | "choice" | "flag" | "edges" | "complex" | "list";
  label: string;
  unit?: Unit;
  /** A frequency must also lie below half the rate that its stage sees, which the module checks. */
  range?: Range;
  /** The names of a choice, each with its number in a record. */
  choices?: Readonly<Record<string, number>>;
  /** Of a list, whose `range` is that of its length. */
  item?: FieldFacts;
  /** A list of one value for all channels, or one for each. */
  perChannel?: boolean;
  /** A frequency, or several, that can be dragged on a plot. */
  draggable?: boolean;
  /** What it means to leave the field out, where that is one value. */
  usual?: unknown;
  /** What an empty box shows, where there is no `usual` and "none" would not help. */
  hint?: string;
  /** Whether the field has a use, given the others. */
  appliesTo?: (stage: Draft) => boolean;
}

export type Presence = "required" | "optional" | "default";

/** `In` is what users write, and `Out` what a checked spec holds. */
export class Field<Out = unknown, In = Out, P extends Presence = Presence> {
  constructor(
    readonly facts: FieldFacts,
    readonly schema: z.ZodType<Out>,
    readonly presence: P,
  ) {}

  /** Only for the type checker. */
  declare readonly types: { in: In; out: Out };

  /** Stays absent in a checked spec. A field that a released stage gains must, or the digests of old specs would change. */
  optional(usual?: Out): Field<Out, In, "optional"> {
    return new Field({ ...this.facts, usual }, this.schema.optional() as z.ZodType<Out>, "optional");
  }

  /** Filled in when the spec is checked. */
  default(usual: Out): Field<Out, In, "default"> {
    return new Field({ ...this.facts, usual }, this.schema.default(usual as z.util.NoUndefined<Out>), "default");
  }

  with(facts: Partial<FieldFacts>): Field<Out, In, P> {
    return new Field({ ...this.facts, ...facts }, this.schema, this.presence);
  }
}

type Required<Out, In = Out> = Field<Out, In, "required">;
type Pair = number | [number, number];

function required<Out, In = Out>(facts: FieldFacts, schema: z.ZodType): Required<Out, In> {
  return new Field(facts, schema as z.ZodType<Out>, "required");
}

export function isInRange(value: number, range: Range): boolean {
  const { least = -Infinity, above = -Infinity, most = Infinity, below = Infinity } = range;
  return value >= least && value > above && value <= most && value < below;
}

/** Such as "above 0 and at most 300 dB". */
export function describeRange({ least, above, most, below }: Range, unit?: Unit): string {
  const ends = Object.entries({ "at least": least, above, "at most": most, below }).flatMap(([words, end]) =>
    end === undefined ? [] : `${words} ${end}`,
  );
  const text = least !== undefined && most !== undefined ? `from ${least} to ${most}` : ends.join(" and ");
  return unit === "dB" || unit === "s" ? `${text} ${unit}` : text;
}

export function number(label: string, range?: Range, unit?: Unit): Required<number> {
  const finite = z.number("a finite number");
  const schema = range ? finite.refine((value) => isInRange(value, range), describeRange(range, unit)) : finite;
  return required({ kind: "number", label, range, unit }, schema);
}

export function positive(label: string, unit?: Unit): Required<number> {
  const error = "a finite number above 0";
  return required({ kind: "number", label, range: { above: 0 }, unit }, z.number(error).positive(error));
}

export function whole(label: string, least: number, most: number, unit?: Unit): Required<number> {
  const range = { least, most };
  const error = `a whole number ${describeRange(range)}`;
  const schema = z.number(error).refine((value) => Number.isInteger(value) && isInRange(value, range), error);
  return required({ kind: "whole", label, range, unit }, schema);
}

export function level(label: string, range?: Range): Required<number> {
  return number(label, range, "level");
}

export function frequency(label: string): Required<number> {
  const facts = { kind: "number", label, unit: "Hz", range: { above: 0 }, draggable: true } as const;
  return required(facts, z.number("a frequency in Hz"));
}

export function edges(label: string): Required<Pair, number | readonly number[]> {
  const schema = numberOrPair("a frequency in Hz, or two as [low, high]");
  return required({ ...frequency(label).facts, kind: "edges" }, schema);
}

export function complexNumber(label: string): Required<Pair, number | readonly number[]> {
  return required({ kind: "complex", label }, numberOrPair("a finite number, or two as [re, im]"));
}

function numberOrPair(error: string): z.ZodType {
  const isValid = (value: unknown): boolean =>
    Array.isArray(value) ? value.length === 2 && [...value].every(Number.isFinite) : Number.isFinite(value);
  return z
    .custom<number | readonly number[]>(isValid, { error })
    .transform((value) => (typeof value === "number" ? value : [value[0], value[1]]));
}

/** Edges as low, high, or a complex number as re, im. */
export function pair(value: Pair = 0): [number, number] {
  return typeof value === "number" ? [value, 0] : value;
}

export function flag(label: string): Required<boolean> {
  return required({ kind: "flag", label }, z.boolean("true or false"));
}

/** One of the names of an enum that the module shares. */
export function choice<Name extends string>(label: string, codes: Record<Name, number>): Required<Name> {
  const choices = Object.fromEntries(Object.entries<number>(codes).filter(([name]) => !/^\d/.test(name)));
  return required({ kind: "choice", label, choices }, oneOf(Object.keys(choices)));
}

export function oneOf<const Name extends string>(names: Name[]): z.ZodEnum<{ [Key in Name]: Key }> {
  return z.enum(names, `one of ${names.join(", ")}`);
}

/** Whole sentences that follow the refusal of a list whose length is wrong, if there is a likely cause. */
type Advice = (given: unknown[]) => string | undefined;

/** Labelled as its item. Also takes a typed array, and a lone number or row as a list of one. */
export function list<Out, In>(
  item: Required<Out, In>,
  least: number,
  most: number,
  items = "numbers",
  advice?: Advice,
): Required<Out[], ArrayLike<In> | number> {
  const { label, unit, draggable } = item.facts;
  const facts: FieldFacts = { kind: "list", label, unit, draggable, range: { least, most }, item: item.facts };
  const schema = listOf(item.schema, least, most, items, advice);
  return required(facts, item.facts.kind === "list" ? rowsOrLoneRow(schema, item.schema) : schema);
}

/** A lone row is checked as a row, so that a refusal points at the value that the user wrote. */
function rowsOrLoneRow(rows: z.ZodType, row: z.ZodType): z.ZodType {
  const loneRow = row.transform((cells) => [cells]);
  return z.any().transform((value, context) => {
    const cells = asArray(value);
    const isLoneRow = Array.isArray(cells) && cells.length > 0 && cells.every((cell) => typeof cell !== "object");
    const result = (isLoneRow ? loneRow : rows).safeParse(value);
    for (const { message, path } of result.error?.issues ?? []) context.addIssue({ code: "custom", message, path });
    return result.data;
  });
}

export function listOf(
  item: z.ZodType,
  least: number,
  most: number,
  items: string,
  advice?: Advice,
): z.ZodType<unknown[]> {
  const limit = `a list of ${least === most ? least : `${least} to ${most}`} ${items}`;
  const error = ({ input }: { input: unknown }): string =>
    [limit, Array.isArray(input) && advice?.(input)].filter(Boolean).join(". ");
  // The length comes first, so that a list past the limit is refused without being read.
  const sized = z.custom<unknown[]>((value) => Array.isArray(value) && value.length >= least && value.length <= most, {
    error,
  });
  return z.preprocess(asArray, sized.pipe(z.array(item)));
}

function asArray(value: unknown): unknown {
  if (typeof value === "number") return [value];
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}
