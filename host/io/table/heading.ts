import { counted, quoted } from "../words.js";
import { LineError } from "./line-error.js";
import { isUnit, namesTime } from "./names.js";
import { isNumber } from "./numbers.js";
import type { Separator } from "./options.js";
import { splitLine, type Row } from "./rows.js";

/** What stands above a table's numbers. */
export interface Heading {
  /** The row that names the columns. */
  header?: Row;
  units?: Row;
  names: string[];
}

/** Finds the names and units among the last of `rows`, which lie above data that has `width` columns. */
export function readHeading(rows: Row[], width: number, separator: Separator): Heading {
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
  if (cells[0] === "Sequence" && names[0] === "X") return true;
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
