import { numberText, quoted } from "../../core/words.js";
import { LineError } from "./line-error.js";
import type { TableOptions } from "./options.js";
import type { Row } from "./rows.js";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(?:\d+(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:[, '’]\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?:,\d+)?$/,
};
const MISSING =
  /^(?:|[+-]?(?:nan(?:\(ind\))?|inf(?:inity)?|∞)|n\/a|null|none|unavailable|unknown|#n\/a|#nv|#[a-z/0]+[!?])$/i;

/** An empty cell, NaN, infinity, or a word or spreadsheet error that stands for no value. */
export function isMissing(cell: string): boolean {
  return cell === "NA" || MISSING.test(cell);
}

export function isPlainNumber(cell: string): boolean {
  return PLAIN.test(cell);
}

/** In any spelling. */
export function isNumber(cell: string): boolean {
  if (PLAIN.test(cell)) return true;
  const text = inAscii(cell);
  return [PLAIN, WITH_COMMA, GROUPED.point, GROUPED.comma].some((pattern) => pattern.test(text));
}

/** A number, or a word for a missing one. */
export function isValue(cell: string): boolean {
  return isNumber(cell) || (cell !== "" && isMissing(cell));
}

function inAscii(cell: string): string {
  return cell.replace(/[\uff0b-\uff19\u00a0\u202f]/g, (character) => character.normalize("NFKC")).replace(/[−–]/g, "-");
}

/** The value of the last decimal place of a number, or of a stamp's seconds. */
export function lastDigitOf(cell: string): number {
  const [, decimals = "", exponent = 0] =
    /(?:[.,](\d{1,30}))?(?:e([+-]?\d{1,3}))?(?: ?[a-z]{1,3}|[+-]\d\d:\d\d)?$/i.exec(cell)!;
  return 10 ** (Number(exponent) - decimals.length);
}

/** With a decimal comma, 1,125 gets a fourth decimal, so that it cannot be taken for thousands. */
export function spelled(value: number, decimal: "point" | "comma"): string {
  if (decimal === "point") return numberText(value);
  const text = numberText(value).replace(".", ",");
  return GROUPED.point.test(text) ? `${text}0` : text;
}

/** Respells a cell as a plain number, if it is one. */
export type NumberReader = (cell: string) => string | undefined;

/** Points and commas between thousands are read only if the decimal mark is sure, since 1,234 can be either. */
export function numberReader(decimal: "point" | "comma", allowGroups: boolean): NumberReader {
  const pattern = decimal === "point" ? PLAIN : WITH_COMMA;
  const read: NumberReader = (cell) => {
    if (pattern.test(cell)) return decimal === "point" ? cell : cell.replace(",", ".");
    const text = inAscii(cell);
    if (text !== cell) return read(text);
    if (!GROUPED[decimal].test(cell) || !(allowGroups || /[ '’]/.test(cell))) return undefined;
    return read(cell.replace(decimal === "point" ? /[, '’]/g : /[. '’]/g, ""));
  };
  return read;
}

/** A number with both marks, such as 1,234.5, shows which is which. */
export function decimalAmongGroups(rows: Row[]): "point" | "comma" | undefined {
  const cells = rows.flatMap((row) => row.cells.filter((cell) => cell.includes(",") && cell.includes(".")));
  return (["point", "comma"] as const).find(
    (mark) => cells.length > 0 && cells.every((cell) => GROUPED[mark].test(inAscii(cell))),
  );
}

/** The decimal mark of the rows' numbers. */
export function detectDecimal(
  rows: Row[],
  separator: TableOptions["separator"],
  warn: (message: string) => void,
): "point" | "comma" {
  let doubtful: [line: number, cell: string] | undefined;
  let pointed: typeof doubtful;
  let whole = false;
  for (const { line, cells } of rows) {
    for (const cell of cells.map(inAscii)) {
      if (PLAIN.test(cell)) {
        if (cell.includes(".") && !GROUPED.comma.test(cell)) return "point";
        if (cell.includes(".")) pointed ??= [line, cell];
        whole = true;
      } else if (WITH_COMMA.test(cell.replace(/[ '’]/g, "")) && cell.includes(",")) {
        if (!GROUPED.point.test(cell)) return "comma";
        doubtful ??= [line, cell];
      }
    }
  }
  if (!doubtful && pointed && separator === "semicolon")
    warn(
      `line ${pointed[0]}: the point in ${quoted(pointed[1])} is read as a decimal mark; if it separates thousands, give --decimal comma`,
    );
  if (!doubtful) return "point";
  const [line, cell] = doubtful;
  const cause = `the comma in ${quoted(cell)} may be a decimal mark or a thousands separator`;
  if (separator !== "semicolon")
    throw new LineError(line, `${cause}; say which with --decimal comma or --decimal point`);
  // Semicolons are there because the comma is taken.
  if (whole)
    warn(`line ${line}: ${cause}. It is read as a decimal mark; --decimal comma or --decimal point settles it`);
  return "comma";
}
