import type { Output } from "../bytes.js";
import type { OutputShape, Recording, RecordingWriter } from "../recording.js";
import { joinValues } from "../../core/scaling.js";
import { signalIndices } from "../columns.js";
import { Alignment } from "./alignment.js";
import { csvFormat, type TableFormat } from "./csv-format.js";
import { keptFormat } from "./kept-format.js";
import { restate } from "./stated-rate.js";
import type { Table } from "./table.js";

/** Writes the input's columns as plain CSV, or with `keepLayout` as they came. `sampleRate` is the input's. */
export function tableWriter(
  output: Output,
  recording: Recording,
  shape: OutputShape,
  sampleRate?: number,
): RecordingWriter {
  const { columns, table } = recording;
  const { interpolation, decimation, start, valuesPerSignal } = shape;
  const signals = signalIndices(columns).length;
  const ratio = interpolation / decimation;
  const factor = table ? ratio * overruling(table, sampleRate) : ratio;
  const keeps = table?.options.keepLayout;
  const format: TableFormat = keeps ? keptFormat(table, shape, factor, sampleRate) : csvFormat(recording, shape);
  const alignment =
    keeps || signals < columns.length
      ? new Alignment(columns, interpolation, decimation, start, table?.dateOrder)
      : undefined;
  const settings = table && (factor !== 1 || table.options.resample) ? correctedSettings(table, factor) : undefined;
  let text = format.head;
  let frames = 0;
  let waiting: Float64Array = new Float64Array();

  async function flush(ended: boolean): Promise<void> {
    let at = 0;
    for (; at < waiting.length; at += (signals / shape.signalsPerOutput) * valuesPerSignal, frames++) {
      let cells = alignment?.next(ended);
      if (alignment && !cells) break;
      if (settings)
        cells = cells!.map((cell, index) => (index < settings[0].length ? (settings[frames]?.[index] ?? "") : cell));
      text += format.row(waiting, at, cells!, frames);
      if (text.length > 2 ** 18) await send();
    }
    waiting = waiting.slice(at);
    if (ended) text += format.tail();
    await send();
  }

  async function send(): Promise<void> {
    if (text) await output.write(format.encode(text));
    text = "";
  }

  return {
    write(values, rows) {
      if (rows) alignment?.add(rows);
      waiting = waiting.length ? joinValues([waiting, values]) : values;
      return flush(false);
    },
    end: () => flush(true),
  };
}

/** The rate in use as a multiple of the stated one, unless a time column still bears that one out. */
function overruling({ layout: { statedRate }, clock, options }: Table, sampleRate?: number): number {
  if (typeof statedRate !== "object" || !sampleRate || (clock >= 0 && !options.resample)) return 1;
  return sampleRate / statedRate.hertz;
}

/** Settings beside the data stay in the first rows, whatever becomes of the rows that they came in. */
function correctedSettings(
  { layout: { settings, statedRate, decimal } }: Table,
  factor: number,
): string[][] | undefined {
  return settings?.rows.map(({ line, cells }) =>
    cells.map((cell) => (typeof statedRate === "object" ? restate(cell, line, statedRate, factor, decimal) : cell)),
  );
}
