// The columns that `--tune` names. They hold frequencies in Hz, and pass through.
import type { Design } from "../core/design/design.js";
import { PolezeroError } from "../core/errors.js";
import { counted } from "../core/words.js";
import { findColumns, labelOf } from "./columns.js";
import type { Batch, Recording } from "./recording.js";
import type { TableOptions } from "./table/options.js";

/** `signals` are the columns that `--columns` names. */
export function findTuningColumns({ tune }: TableOptions, names: string[], signals: Iterable<number> = []): number[] {
  const found = (tune ?? []).flatMap((list) => findColumns(list, names, "--tune"));
  const both = [...signals].find((index) => found.includes(index));
  if (both === undefined) return found;
  const columns = names.map((name) => ({ name }));
  throw new PolezeroError(`--tune and --columns both name ${labelOf(columns, both)}; frequencies are not filtered`);
}

export function checkTuningColumns({ tuning }: Recording, { tunable }: Design): void {
  if (!tuning.length || tuning.length === tunable.length) return;
  throw new PolezeroError(
    tunable.length
      ? `--tune names ${counted(tuning.length, "column")}, but the spec has ${counted(tunable.length, "tunable stage")}; ` +
          "name one for each, in their order. A column may be named twice"
      : "--tune needs a tunable stage; give one a range, as in notch frequency=100 q=5 tune=80,160",
  );
}

/** A row for each frame, if the recording has such columns. A missing value is NaN. */
export function frequenciesOf({ tuning }: Recording, { rows = [] }: Batch): Float32Array | undefined {
  if (!tuning.length) return undefined;
  return Float32Array.from(rows.flatMap((cells) => tuning.map((index) => Number(cells[index] || NaN))));
}
