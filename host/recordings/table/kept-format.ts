import { PolezeroError } from "../../core/errors.js";
import { rounded } from "../../core/words.js";
import { referenceIndices, signalIndices } from "../columns.js";
import { UTF_8, WINDOWS_1252 } from "../encoding.js";
import type { OutputShape, Recording } from "../recording.js";
import type { TableFormat } from "./csv-format.js";
import { spelledLike } from "./new-stamps.js";
import { isPlainNumber, spelled } from "./numbers.js";
import { restate } from "./stated-rate.js";
import { rowSourceOf, type Table } from "./table.js";
import { unitAtRatio } from "./time-column.js";

/**
 * The file as it came: each row is its own text with other numbers in it. `factor` is the output's rate as a multiple of
 * the stated one, and `sampleRate` is the input's.
 */
export function keptFormat(
  table: NonNullable<Recording["table"]>,
  shape: OutputShape,
  factor: number,
  sampleRate?: number,
): TableFormat {
  if (shape.valuesPerSignal === 2)
    throw new PolezeroError(
      "--keep-layout has no columns for the imaginary parts that this filter gives; leave it out",
    );
  const { layout, columns, spelling, body, readNumber } = table;
  const { decimal, statedRate } = layout;
  const { interpolation, decimation, start } = shape;
  const source = rowSourceOf(table);
  const references = referenceIndices(columns, shape.signalsPerOutput);
  const outputs = signalIndices(columns).filter((index) => !references.has(index));
  const lanes = new Map(outputs.map((index, lane) => [index, lane]));
  const corrected = (text: string, line: number): string =>
    `${typeof statedRate === "object" ? restate(text, line, statedRate, factor, decimal) : text}\n`;
  const asidesUpTo = (row: number): string => {
    const later = body.asides.findIndex((aside) => aside.row > row);
    const due = body.asides.splice(0, later < 0 ? Infinity : later);
    return due.map(({ text, line }) => corrected(text, line)).join("");
  };
  const head = layout.preamble.map((text, index) => corrected(text, index + 1));
  if (sampleRate && losesUnit(table, interpolation / decimation))
    head.splice(
      /^"?sep=/.test(head[0]) ? 1 : 0,
      0,
      `# Sample rate: ${spelled(rounded(sampleRate * factor, 15), "point")} Hz\n`,
    );
  // Row numbers that the stated interval turns into times go on by 1 at the new rate.
  const renumbers = factor !== 1 && typeof statedRate === "object" && statedRate.kind === "interval" && table.clock < 0;
  const firstNumber = renumbers && columns[0].role === "counter" ? table.trendOf(0).first : undefined;

  return {
    head: (spelling.hasByteOrderMark ? "\ufeff" : "") + head.join(""),
    row(values, at, cells, frame) {
      const line = source.rewrite(cells[columns.length], columns.length, (index, old) => {
        if (lanes.has(index)) return spelled(values[at + lanes.get(index)!], decimal);
        if (references.has(index)) return old;
        if (index === 0 && firstNumber !== undefined) return `${firstNumber + frame}`;
        const cell = cells[index];
        if (cell === old || cell === readNumber(old)) return old;
        if (layout.columns[index].content === "stamps") return spelledLike(cell, old);
        return decimal === "comma" && isPlainNumber(cell) ? cell.replace(".", ",") : cell;
      });
      return `${body.asides.length ? asidesUpTo((start + frame * decimation) / interpolation) : ""}${line}\n`;
    },
    tail: () => asidesUpTo(Infinity),
    encode: (text) =>
      (spelling.encoding ?? (body.lines.firstLegacyLine ? WINDOWS_1252 : UTF_8)).encode(
        text.replaceAll("\n", spelling.lineEnd),
      ),
  };
}

/** Bare times are known by the size of their steps, which a change of rate may take past what is sure. */
function losesUnit({ layout, clock, trendOf }: Table, ratio: number): boolean {
  if (clock < 0 || layout.columns[clock].content !== "numbers" || typeof layout.statedRate === "object") return false;
  const [before, after] = [1, ratio].map((each) => unitAtRatio(layout.columns[clock], trendOf(clock), each));
  return before !== after;
}
