import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { FieldFacts } from "../../core/stages/field.js";
import { SEPARATORS, type TableOptions, TIME_UNITS } from "../../recordings/table/options.js";
import { Field } from "./field.js";

const AUTOMATIC = "auto";

function choice(label: string, names: string[]): FieldFacts {
  const choices = Object.fromEntries([AUTOMATIC, ...names].map((name, index) => [name, index]));
  return { kind: "choice", label, choices, usual: AUTOMATIC };
}

/** Labelled as on the command line, since that is how the reader's messages name them. */
export const OPTIONS: { [Name in keyof TableOptions]: FieldFacts } = {
  columns: { kind: "number", label: "--columns" },
  tune: { kind: "number", label: "--tune" },
  where: { kind: "number", label: "--where", hint: "column=value" },
  timeColumn: { kind: "number", label: "--time-column" },
  timeUnit: choice("--time-unit", Object.keys(TIME_UNITS)),
  separator: choice("--separator", Object.keys(SEPARATORS)),
  decimal: choice("--decimal", ["point", "comma"]),
  skip: { kind: "whole", label: "--skip", range: { least: 0 } },
  header: choice("--header", ["true", "false"]),
  emptyRows: choice("--empty-rows", ["skip", "hold"]),
  strayLines: choice("--stray-lines", ["refuse", "skip"]),
  encoding: { kind: "number", label: "--encoding" },
  resample: { kind: "flag", label: "--resample", usual: false },
};

const WAV_OPTIONS = ["columns", "tune"];

/** One box holds all the tuning columns, with commas between them. */
function formValues(options?: TableOptions): Record<string, unknown> {
  return { ...options, tune: options?.tune?.join(",") };
}

function optionFrom(name: string, text: string): unknown {
  if (text.trim() === "" || text === AUTOMATIC) return undefined;
  if (name === "header") return text === "true";
  return name === "skip" && /^\d{1,9}$/.test(text.trim()) ? Number(text) : text;
}

interface ReadingOptionsProps {
  /** The options that the file was last read with. */
  given?: TableOptions;
  isWav?: boolean;
  onSubmit(options: TableOptions): void;
}

/** For a file that is not read as it should be. */
export function ReadingOptions({ given, isWav, onSubmit }: ReadingOptionsProps): JSX.Element {
  const [options, setOptions] = useState(formValues(given));
  // Choosing a tuning column changes the options too.
  useLayoutEffect(() => setOptions(formValues(given)), [JSON.stringify({ ...given, rate: undefined })]);
  const conditions = (options.where ?? []) as (string | undefined)[];
  const skipFault = typeof options.skip === "string" ? "--skip must be a whole number of lines" : undefined;
  const submit = (event: Event): void => {
    event.preventDefault();
    const where = conditions.filter((condition) => condition !== undefined);
    const tune = options.tune === undefined ? undefined : [options.tune as string];
    if (!skipFault) onSubmit({ ...options, tune, where: where.length ? where : undefined });
  };
  const field = (name: string, facts: FieldFacts): JSX.Element => (
    <Field
      key={name}
      id={`read-${name}`}
      facts={facts}
      value={options[name]}
      fault={name === "skip" ? skipFault : undefined}
      read={(text) => optionFrom(name, text)}
      onChange={(value) =>
        setOptions({ ...options, [name]: facts.kind === "choice" ? optionFrom(name, String(value)) : value })
      }
    />
  );
  // A value may hold any character, so each condition has a box of its own, and the last box is always empty.
  const conditionFields = (facts: FieldFacts): JSX.Element[] =>
    (conditions.length && !conditions.at(-1) ? conditions : [...conditions, undefined]).map((condition, index) => (
      <Field
        key={`where-${index}`}
        id={`read-where-${index + 1}`}
        facts={facts}
        value={condition}
        read={(text) => optionFrom("where", text)}
        onChange={(value) => setOptions({ ...options, where: conditions.toSpliced(index, 1, value as string) })}
      />
    ));
  return (
    <form class="fields reading" aria-label="How the file is read" onSubmit={submit}>
      {Object.entries(OPTIONS)
        .filter(([name]) => !isWav || WAV_OPTIONS.includes(name))
        .flatMap(([name, facts]) => (name === "where" ? conditionFields(facts) : field(name, facts)))}
      <button class="primary">Read it again</button>
    </form>
  );
}
