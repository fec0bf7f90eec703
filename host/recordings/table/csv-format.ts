import { numberText } from "../../core/words.js";
import { referenceIndices } from "../columns.js";
import type { OutputShape, Recording } from "../recording.js";
import { isPlainNumber } from "./numbers.js";
import { isComment } from "./rows.js";
import { saidUnit, type Table } from "./table.js";
import { isTime, unitAtRatio, withUnit } from "./time-column.js";

/** How an output table is spelled. */
export interface TableFormat {
  head: string;
  /** The line for output frame `frame`, whose values start at `at`. `cells` are those that pass through. */
  row(values: Float64Array, at: number, cells: string[], frame: number): string;
  tail(): string;
  encode(text: string): string | Uint8Array;
}

/** UTF-8 with commas and LF, and nothing above the header. */
export function csvFormat({ columns, hasHeader, table }: Recording, shape: OutputShape): TableFormat {
  const { valuesPerSignal } = shape;
  const references = referenceIndices(columns, shape.signalsPerOutput);
  const written = [...columns.keys()].filter((index) => !references.has(index));
  const names = written.flatMap((index) => {
    const { name, role } = columns[index];
    if (role === "time" && table) return [timeName(table, index, shape.interpolation / shape.decimation)];
    return role === "signal" && valuesPerSignal === 2 ? [`${name}_re`, `${name}_im`] : [name];
  });
  return {
    head: hasHeader ? `${names.map(textCell).join(",")}\n` : "",
    row(values, at, cells) {
      let text = "";
      for (const index of written) {
        if (index) text += ",";
        if (columns[index].role !== "signal") text += textCell(cells[index]);
        else if (valuesPerSignal === 1) text += numberText(values[at++]);
        else text += `${numberText(values[at++])},${numberText(values[at++])}`;
      }
      return `${text}\n`;
    },
    tail: () => "",
    encode: (text) => text,
  };
}

/** The name takes the unit where, without the units row and the settings, the column would be misread. */
function timeName(table: Table, index: number, ratio: number): string {
  const { columns } = table.layout;
  const { name, content } = columns[index];
  if (content !== "numbers") return name;
  const [alone, trend] = [{ name, unit: "" }, table.trendOf(index)];
  const unit = saidUnit(table, index) ?? unitAtRatio(alone, trend, 1);
  const isFound = isTime(alone, trend, index === columns.findIndex((column) => column.content === "numbers"));
  const keepsRate = index !== table.clock || unitAtRatio(alone, trend, ratio) === unit;
  return unit === undefined || (isFound && keepsRate) ? name : withUnit(name, unit);
}

/** An apostrophe keeps a spreadsheet from running text as a formula. */
function textCell(cell: string): string {
  if (isPlainNumber(cell)) return cell;
  const safe = /^[=+\-@＝＋－＠]./s.test(cell) ? `'${cell}` : cell;
  return /[",;\t\n]/.test(safe) || isComment(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
