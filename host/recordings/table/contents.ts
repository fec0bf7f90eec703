// Which of a table's first rows are its data, and what each of their columns holds.
import { isMissing, isNumber, isValue } from "./numbers.js";
import type { Row } from "./rows.js";
import { isStamp } from "./stamps.js";

export type Content = "numbers" | "stamps" | "text" | "settings" | "nothing";

/** Of the runs of rows that have numbers, the one with the most: the data, as opposed to a list of settings. */
export function richestRun(rows: Row[]): Row[] {
  let best = { start: 0, end: 0, numbers: 0 };
  let run = best;
  rows.forEach(({ cells }, index) => {
    const numbers = cells.filter(isValue).length;
    run = { start: numbers ? run.start : index + 1, end: index + 1, numbers: numbers && run.numbers + numbers };
    if (numbers && run.numbers >= best.numbers) best = run;
  });
  // A heading may have settings in columns where the data has no numbers.
  const [first, ...rest] = rows.slice(best.start, best.end);
  const hasNumbers = (index: number): boolean => rest.some(({ cells }) => isNumber(cells[index] ?? ""));
  const isFilled = (index: number): boolean => rest.some(({ cells }) => cells[index]);
  const isHeading =
    rest.length > 0 &&
    first.cells.some((cell, index) => !isMissing(cell) && hasNumbers(index)) &&
    first.cells.every((cell, index) => !isValue(cell) || !isFilled(index));
  return rows.slice(best.start + (isHeading ? 1 : 0), best.end);
}

/** For each column that most rows have, but for empty ones at the end. */
export function contentsOf(body: Row[]): Content[] {
  const lengths = body.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const contents = Array.from({ length: lengths[lengths.length >> 1] }, (_, index) => contentOf(body, index));
  return contents.slice(0, contents.findLastIndex((content) => content !== "nothing") + 1);
}

export function contentOf(body: Row[], index: number): Content {
  const filled = body.map(({ cells }) => cells[index] ?? "").filter((cell) => cell !== "");
  if (!filled.length) return "nothing";
  const present = filled.filter((cell) => !isMissing(cell));
  if (!present.length) return filled.some((cell) => /nan|inf/i.test(cell)) ? "numbers" : "nothing";
  // A column with an accountant's (1.5) or 1.5- is to be refused, and not passed on as text.
  const isFigure = (cell: string): boolean => isNumber(cell.replace(/^\(|[)-]$/g, ""));
  if (2 * present.filter(isFigure).length >= present.length) return "numbers";
  return 2 * present.filter(isStamp).length >= present.length ? "stamps" : "text";
}
