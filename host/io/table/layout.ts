import { quoted } from "../words.js";
import { namesInComments, readHeading } from "./heading.js";
import { LineError } from "./line-error.js";
import { namesTime } from "./names.js";
import { decimalAmongGroups, detectDecimal, isMissing, isNumber } from "./numbers.js";
import type { Separator, TableOptions } from "./options.js";
import { isComment, MONITOR_STAMP, RowReader, type Row } from "./rows.js";
import { detectSeparator } from "./separator.js";
import { isStamp } from "./stamps.js";
import { rateByIncrement, statedRate } from "./stated-rate.js";

export type Content = "numbers" | "stamps" | "text" | "nothing";

/** How a table is written, as its first lines show. */
export interface Layout {
  separator: Separator;
  decimal: "point" | "comma";
  /** Whether the other mark may separate thousands. */
  hasGroups: boolean;
  /** Where the data starts, from 1. */
  firstLine: number;
  hasHeader: boolean;
  columns: { name: string; unit: string; content: Content }[];
  /** The first rows of data. */
  sample: Row[];
  /** Lines above the data that are neither comments nor its heading. */
  titleLines: number[];
  statedRate: ReturnType<typeof statedRate>;
  warnings: string[];
}

/** Nothing if the lines hold no row of numbers. */
export function detectLayout(firstLines: string[], options: TableOptions): Layout | undefined {
  const head = withUsualComments(firstLines);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const lines = head.map((line, index) => (index < (options.skip ?? 0) ? "" : line));
  const unstamped = lines.map((line) => line.replace(MONITOR_STAMP, ""));
  const separator = options.separator ?? detectSeparator(unstamped, options, warn);
  const rows = new RowReader(separator)
    .push(lines.map((line, index) => (isComment(line) || (index === 0 && /^"?sep=."?$/.test(line)) ? "" : line)))
    .filter(({ cells }) => cells.some((cell) => cell !== ""));
  const body = richestRun(rows.slice(options.header ? 1 : 0));
  if (!body.length) return undefined;

  const contents = contentsOf(body);
  const start = countHeadingRows(rows, contents, options.header);
  const above = rows.slice(0, start);
  const { header, units, names } =
    options.header && start === 1
      ? { header: rows[0], units: undefined, names: rows[0].cells }
      : readHeading(above, contents.length, separator);
  const sample = rows.slice(start);
  // Rows whose first cell begins like a comment, and empty ones, are for the reader to judge.
  const firstLine = header ? lastLineOf(units ?? header) + 1 : sample[0].line;
  const preamble = head.slice(0, sample[0].line - 1);
  const width = Math.max(contents.length, names.findLastIndex((name) => name !== "") + 1);
  const labels = header ? names : namesInComments(preamble.filter(isComment), width, separator);
  const columns = Array.from({ length: width }, (_, index) => ({
    name: labels[index] ?? "",
    unit: units?.cells[index] ?? "",
    content: contents[index] ?? contentOf(body, index),
  }));
  const numeric = sample.map((row) => ({ ...row, cells: row.cells.filter((_, at) => contents[at] === "numbers") }));
  const sure = options.decimal ?? decimalAmongGroups(numeric);
  const decimal = sure ?? detectDecimal(numeric, separator, warn);

  const [first] = sample;
  const countsUp = width > 2 && first.cells.every((cell, index) => cell === `${index}`);
  if (countsUp && !header && options.header === undefined)
    warn(`line ${first.line}: ${quoted(first.text)} is read as data; --header or --no-header settles what it is`);
  return {
    separator,
    decimal,
    hasGroups: sure !== undefined,
    firstLine,
    hasHeader: header !== undefined,
    columns,
    sample: sample.slice(0, 2000),
    titleLines: above.filter((row) => row !== header && row !== units).map(({ line }) => line),
    statedRate: statedRate(preamble, decimal) ?? rateByIncrement(names, units),
    warnings,
  };
}

/** SoX and sigrok start a file with comments such as "; Channels 2". Further down, a semicolon is a separator. */
function withUsualComments(lines: string[]): string[] {
  const count = lines.findIndex((line) => !/^; [a-z][^; ]* [^;]*$/i.test(line));
  return lines.map((line, index) => (index < count || count < 0 ? `#${line.slice(1)}` : line));
}

function lastLineOf({ line, cells }: Row): number {
  return line + cells.join("").split("\n").length - 1;
}

/** Of the runs of rows that have numbers, the one with the most: the data, as opposed to a list of settings. */
function richestRun(rows: Row[]): Row[] {
  let best = { start: 0, end: 0, numbers: 0 };
  let run = best;
  rows.forEach(({ cells }, index) => {
    const numbers = cells.filter((cell) => isNumber(cell) || (cell !== "" && isMissing(cell))).length;
    run = { start: numbers ? run.start : index + 1, end: index + 1, numbers: numbers && run.numbers + numbers };
    if (numbers && run.numbers >= best.numbers) best = run;
  });
  // A heading may have settings to the right of the data's columns.
  const [first, ...rest] = rows.slice(best.start, best.end);
  const width = rest.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  const isHeading = rest.length > 0 && first.cells.slice(0, width).every((cell) => !isNumber(cell) && !isMissing(cell));
  return rows.slice(best.start + (isHeading ? 1 : 0), best.end);
}

/** For each column that most rows have, but for empty ones at the end. */
function contentsOf(body: Row[]): Content[] {
  const lengths = body.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const contents = Array.from({ length: lengths[lengths.length >> 1] }, (_, index) => contentOf(body, index));
  return contents.slice(0, contents.findLastIndex((content) => content !== "nothing") + 1);
}

function contentOf(body: Row[], index: number): Content {
  const filled = body.map(({ cells }) => cells[index] ?? "").filter((cell) => cell !== "");
  if (!filled.length) return "nothing";
  const present = filled.filter((cell) => !isMissing(cell));
  if (!present.length) return filled.some((cell) => /nan|inf/i.test(cell)) ? "numbers" : "nothing";
  // A column with an accountant's (1.5) or 1.5- is to be refused, and not passed on as text.
  const isFigure = (cell: string): boolean => isNumber(cell.replace(/^\(|[)-]$/g, ""));
  if (2 * present.filter(isFigure).length >= present.length) return "numbers";
  return 2 * present.filter(isStamp).length >= present.length ? "stamps" : "text";
}

/** How many rows stand above the data. A damaged first row counts as data, so that it is refused and not dropped. */
function countHeadingRows(rows: Row[], contents: Content[], header: boolean | undefined): number {
  if (header === false) return 0;
  const isValue = (cell: string, index: number): boolean =>
    (contents[index] === "numbers" && (isNumber(cell) || (cell !== "" && isMissing(cell)))) ||
    (contents[index] === "stamps" && isStamp(cell));
  const isWord = (cell: string, index: number): boolean =>
    (contents[index] === "numbers" || contents[index] === "stamps") && cell !== "" && !isValue(cell, index);
  const hasValues = ({ cells }: Row): boolean => cells.some(isValue);
  const fits = (row: Row): boolean =>
    hasValues(row) && !row.cells.some(isWord) && row.cells.length > contents.lastIndexOf("numbers");

  if (header) return rows.length > 2 && !hasValues(rows[1]) ? 2 : 1;
  // pandas numbers the columns that have no names, and leaves the corner empty.
  if (rows[1]?.cells[0] === "0" && rows[0].cells.every((cell, index) => cell === (index ? `${index - 1}` : "")))
    return 1;
  const firstFitting = rows.findIndex(fits);
  let start = firstFitting < 0 ? rows.findIndex(hasValues) : firstFitting;
  // A setting, such as "Gain,2", or a header with numbers for names, such as "time,1,2".
  const isLabelled = ({ cells, text }: Row): boolean =>
    isWord(cells[0], 0) &&
    (!!namesTime(cells[0]) || /[:=]$/.test(cells[0]) || statedRate([text], "point") !== undefined);
  const firstNames = rows.findIndex(({ cells }) => cells.some(isWord));
  const isData = (index: number): boolean =>
    hasValues(rows[index])
      ? !isLabelled(rows[index])
      : firstNames >= 0 && index > firstNames && !rows[index].cells.some(isWord);
  while (start > 0 && isData(start - 1)) start--;
  const lost = rows.slice(0, start).find(({ cells }) => cells.every((cell) => cell === "" || isNumber(cell)));
  if (lost)
    throw new LineError(
      lost.line,
      `${quoted(lost.text)} holds numbers but does not fit the table below; --skip ${lost.line} leaves it out`,
    );
  return Math.max(start, 0);
}
