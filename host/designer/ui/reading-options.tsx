import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { FieldFacts } from "../../core/stages/field.js";
import { SEPARATORS, type TableOptions, TIME_UNITS } from "../../recordings/table/options.js";
import type { Source } from "../worker/load-recording.js";
import { Field } from "./field.js";
import type { RecordingControls } from "./use-recording.js";

const AUTOMATIC = "auto";

function choice(label: string, names: string[]): FieldFacts {
  const choices = Object.fromEntries([AUTOMATIC, ...names].map((name, index) => [name, index]));
  return { kind: "choice", label, choices, usual: AUTOMATIC };
}

/** Labelled as on the command line, since that is how the reader's messages name them. */
const OPTIONS: { [Name in keyof TableOptions]: FieldFacts } = {
  columns: { kind: "number", label: "--columns" },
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

function optionFrom(name: string, text: string): unknown {
  if (text.trim() === "" || text === AUTOMATIC) return undefined;
  if (name === "header") return text === "true";
  return name === "skip" && /^\d{1,9}$/.test(text.trim()) ? Number(text) : text;
}

/** For a table that is not read as it should be. */
export function ReadingOptions({ source, open }: { source: Source } & Pick<RecordingControls, "open">): JSX.Element {
  const [options, setOptions] = useState<Record<string, unknown>>({ ...source.options });
  const skipFault = typeof options.skip === "string" ? "--skip must be a whole number of lines" : undefined;
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!skipFault) open(source.name, { ...source, options });
  };
  return (
    <form class="fields reading" aria-label="How the file is read" onSubmit={submit}>
      {Object.entries(OPTIONS).map(([name, facts]) => (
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
      ))}
      <button class="primary">Read it again</button>
    </form>
  );
}
