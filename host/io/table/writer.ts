import type { Output } from "../output.js";
import type { OutputShape, Recording, RecordingWriter } from "../recording.js";
import { joinValues } from "../scaling.js";
import { numberText } from "../words.js";
import { Alignment } from "./alignment.js";
import { isPlainNumber } from "./numbers.js";
import { isComment } from "./rows.js";

/** Writes plain UTF-8 CSV with the input's columns. */
export function tableWriter(output: Output, recording: Recording, shape: OutputShape): RecordingWriter {
  const { columns, hasHeader } = recording;
  const { valuesPerSignal } = shape;
  const signals = columns.filter(({ role }) => role === "signal").length;
  const alignment =
    signals < columns.length ? new Alignment(columns, shape.interpolation, shape.decimation, shape.start) : undefined;
  const names = columns.flatMap(({ name, role }) =>
    role === "signal" && valuesPerSignal === 2 ? [`${name}_re`, `${name}_im`] : [name],
  );
  let text = hasHeader ? `${names.map(textCell).join(",")}\n` : "";
  let waiting: Float64Array = new Float64Array();

  async function flush(ended: boolean): Promise<void> {
    let at = 0;
    while (at < waiting.length) {
      const cells = alignment?.next(ended);
      if (alignment && !cells) break;
      for (let index = 0; index < columns.length; index++) {
        if (index) text += ",";
        if (columns[index].role !== "signal") text += textCell(cells![index]);
        else if (valuesPerSignal === 1) text += numberText(waiting[at++]);
        else text += `${numberText(waiting[at++])},${numberText(waiting[at++])}`;
      }
      text += "\n";
      if (text.length > 2 ** 18) await send();
    }
    waiting = waiting.slice(at);
    await send();
  }

  async function send(): Promise<void> {
    if (text) await output.write(text);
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

/** An apostrophe keeps a spreadsheet from running text as a formula. */
function textCell(cell: string): string {
  if (isPlainNumber(cell)) return cell;
  const safe = /^[=+\-@＝＋－＠]./s.test(cell) ? `'${cell}` : cell;
  return /[",;\t\n]/.test(safe) || isComment(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
