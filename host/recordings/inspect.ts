import { Inspector, type ColumnReport } from "../analysis/inspect/inspector.js";
import { PolezeroError } from "../core/errors.js";
import type { Module } from "../core/module.js";
import { counted } from "../core/words.js";
import { signalIndices, type Column } from "./columns.js";
import { FILE_LIMITS } from "./limits.js";
import type { ChosenRate } from "./rate.js";
import type { Recording, Timing } from "./recording.js";

/** What `polezero inspect --json` prints. */
export interface Inspection {
  version: 1;
  name: string;
  sampleRate: number | null;
  /** Where the rate came from, or why there is none. */
  rateSource: string;
  rows: number;
  /** Of the time column, if there is one. */
  timing: Timing | null;
  /** Those that a filter would take. `number` counts all the file's columns from 1, and stands in for a missing name. */
  columns: ({ name: string; number: number } & ColumnReport)[];
  otherColumns: (Column & { number: number })[];
}

/** Reads the recording to its end. `onValues` gets each batch, and may hold up the next. */
export async function inspectRecording(
  module: Module,
  recording: Recording,
  rate: ChosenRate,
  onValues?: (values: Float64Array) => void | Promise<void>,
): Promise<Inspection> {
  const signals = signalIndices(recording.columns);
  if (signals.length > FILE_LIMITS.inspectedColumns)
    throw new PolezeroError(
      `${recording.name} has ${counted(signals.length, "column")} of numbers, and inspect takes ` +
        `${FILE_LIMITS.inspectedColumns}; --columns chooses among them`,
    );
  const isGiven = rate.hertz !== undefined && !("tolerance" in rate);
  const inspector = new Inspector(signals.length, { sampleRate: rate.hertz, statesRate: isGiven });
  for await (const { values } of recording.batches()) {
    inspector.add(values);
    await onValues?.(values);
  }
  const columns = recording.columns.map(({ name, role }, index) => ({
    name: name || `${index + 1}`,
    number: index + 1,
    role,
  }));
  return {
    version: 1,
    name: recording.name,
    sampleRate: rate.hertz ?? null,
    rateSource: rate.hertz === undefined ? rate.lack : rate.source,
    rows: inspector.rows,
    timing: recording.timing() ?? null,
    columns: (await inspector.end(module)).map((report, channel) => {
      const { name, number } = columns[signals[channel]];
      return { name, number, ...report };
    }),
    otherColumns: columns.filter(({ role }) => role !== "signal"),
  };
}
