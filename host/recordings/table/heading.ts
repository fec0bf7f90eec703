import { counted, quoted } from "../../core/words.js";
import type { Content } from "./contents.js";
import { LineError } from "./line-error.js";
import { intervalIn, isUnit, namesTime } from "./names.js";
import { isNumber, isValue } from "./numbers.js";
import type { Separator, TableOptions } from "./options.js";
import { splitLine, type Row } from "./rows.js";
import { isStamp } from "./stamps.js";
import { statesRate } from "./stated-rate.js";

/** What stands above a table's numbers. */
interface Heading {
  /** The row that names the columns. */
  header?: Row;
  units?: Row;
  names: string[];
}

/** How many rows stand above the data. A damaged first row counts as data, so that it is refused and not dropped. */
export function countHeadingRows(rows: Row[], contents: Content[], { header, strayLines }: TableOptions): number {
  if (header === false) return 0;
  const fitsColumn = (cell: string, index: number): boolean =>
    (contents[index] === "numbers" && isValue(cell)) || (contents[index] === "stamps" && isStamp(cell));
  const isWord = (cell: string, index: number): boolean =>
    contents[index] !== undefined && contents[index] !== "text" && cell !== "" && !fitsColumn(cell, index);
  const hasValues = ({ cells }: Row): boolean => cells.some(fitsColumn);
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
    (isWord(cells[0], 0) && (!!namesTime(cells[0]) || /[:=]$/.test(cells[0]) || statesRate(text))) ||
    (cells.some(isWord) && cells.every((cell, index) => isWord(cell, index) || /^unknown$/i.test(cell)));
  const firstNames = rows.findIndex(({ cells }) => cells.some(isWord));
  const isData = (index: number): boolean =>
    hasValues(rows[index])
      ? !isLabelled(rows[index])
      : firstNames >= 0 && index > firstNames && !rows[index].cells.some(isWord);
  while (start > 0 && isData(start - 1)) start--;
  const lost = rows.slice(0, start).find(({ cells }) => cells.every((cell) => cell === "" || isNumber(cell)));
  if (lost && strayLines !== "skip")
    throw new LineError(
      lost.line,
      `${quoted(lost.text)} holds numbers but does not fit the table below; --skip ${lost.line} leaves it out`,
    );
  return Math.max(start, 0);
}

/** Finds the names and units among the last of `rows`, which lie above data that has `width` columns. */
export function readHeading(rows: Row[], width: number, separator: Separator, skipsStrays: boolean): Heading {
  const [last, previous] = [rows.at(-1), rows.at(-2)];
  if (!last) return { names: [] };
  const namesIn = (row: Row): string[] => (separator === "space" ? spacedNames(row.text, width) : row.cells);
  if (previous && namesIn(previous).length >= width && areUnits(last.cells, namesIn(previous)))
    return { header: previous, units: last, names: namesIn(previous) };

  const names = namesIn(last);
  // A spreadsheet pads a title with separators.
  const isTitle = width > 1 && names.slice(1).every((name) => name === "");
  if (isTitle || (separator === "space" && names.length !== width)) return { names: [] };
  if (names.length >= width) return { header: last, names };
  if (skipsStrays) return { names: [] };
  throw new LineError(
    last.line,
    `${quoted(last.text)} names ${counted(names.length, "column")}, but the rows below have ${width}. ` +
      `If it is a title, give --skip ${last.line}` +
      (separator === "comma" ? "; if the numbers have decimal commas, save the file with semicolons" : ""),
  );
}

function areUnits(cells: string[], names: string[]): boolean {
  const filled = cells.filter((cell) => cell !== "" && !isNumber(cell));
  if (names.length > 1 && names.slice(1).every((name) => name === "")) return false;
  if (names.some((name, index) => statesRate(`${name} ${cells[index]}`))) return true;
  if (cells.some(intervalIn)) return true;
  if (names.length > 1 && names.some((name, index) => namesTime(name) && cells[index] && isUnit(cells[index])))
    return true;
  return 2 * filled.filter(isUnit).length > filled.length && !cells.some((cell) => namesTime(cell) === "surely");
}

/** Between spaces, names such as "Time (s)" and "Left arm" are more than one word. */
function spacedNames(text: string, width: number): string[] {
  const words = splitLine(text, "space");
  const others = [text.trim().split(/\s{2,}|\t/), text.trim().split(/(?<!\s)\s+(?![\s([])/)];
  return [words, ...others].find((names) => names.length === width) ?? words;
}

/** Names in a comment: after "Labels:" or the like, or filling the last one, as NumPy writes them. */
export function namesInComments(comments: string[], width: number, separator: Separator): string[] {
  const texts = comments.map((comment) => comment.replace(/^[\s#%/]+/, ""));
  const labelled = texts.map((text) => /^(?:labels?|columns?|fields?|names)\s*[:=]+(.*)/i.exec(text)?.[1]);
  for (const text of [...labelled, width > 1 && !/[:=]/.test(texts.at(-1) ?? "") ? texts.at(-1) : undefined]) {
    if (text === undefined) continue;
    const names = [splitLine(text.trim(), separator), splitLine(text, "comma"), spacedNames(text, width)];
    const fitting = names.find((cells) => cells.length === width && !cells.some(isNumber));
    if (fitting) return fitting;
  }
  return [];
}
