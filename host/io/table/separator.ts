import { quoted } from "../words.js";
import { isMissing, isNumber } from "./numbers.js";
import { SEPARATORS, type Separator, type TableOptions } from "./options.js";
import { isComment, splitLine } from "./rows.js";
import { isStamp } from "./stamps.js";

const SAMPLE_LINES = 60;

/** The separator that best explains the later lines, which are past any title. Skipped lines are blank. */
export function detectSeparator(lines: string[], options: TableOptions, warn: (message: string) => void): Separator {
  const names = Object.keys(SEPARATORS) as Separator[];
  const declared = names.find((name) => lines[0]?.replaceAll('"', "") === `sep=${SEPARATORS[name]}`);
  if (declared) return declared;

  const withDigits = lines.filter((line) => /\d/.test(line) && !isComment(line));
  const sample = withDigits.slice(withDigits.length >> 1).slice(-SAMPLE_LINES);
  /** The digits that a separator leaves outside numbers and dates; Infinity if it makes no table. */
  const misfit = (separator: Separator): number => {
    const rows = sample.map((line) => splitLine(line, separator));
    if (2 * rows.filter((cells) => cells.length > 1 && cells.some(isNumber)).length <= rows.length) return Infinity;
    const others = rows.flat().filter((cell) => !isNumber(cell) && !isStamp(cell));
    return others.join("").replace(/\D/g, "").length;
  };
  const [comma, space] = [misfit("comma"), misfit("space")];
  for (const separator of ["semicolon", "tab", "bar"] as const) {
    const digits = misfit(separator);
    if (digits < Infinity && digits <= comma) return separator;
  }
  if (comma === Infinity) return space < Infinity ? "space" : "none";
  if (space === 0 && comma > 0) return "space";
  return commasAreDecimal(lines, options, warn) ? "none" : "comma";
}

/** Lines such as 12,5 are one column with decimal commas, or two of whole numbers. */
function commasAreDecimal(lines: string[], { decimal }: TableOptions, warn: (message: string) => void): boolean {
  const isContent = (line: string): boolean => line.trim() !== "" && !isComment(line);
  const isDecimal = (line: string): boolean => /^\s*[+-]?\d+(?:,\d+)?(?:e[+-]?\d+)?\s*$/i.test(line);
  const start = lines.findIndex(isDecimal);
  const body = lines.slice(start).filter((line) => isContent(line) && !isMissing(line.trim()));
  if (start < 0 || !body.every(isDecimal)) return false;
  if (decimal) return decimal === "comma";
  const above = lines.slice(0, start).findLast(isContent);
  if (above !== undefined && splitLine(above, "comma").length > 1) return false;
  // No program writes the whole numbers 05 and -0.
  if (body.some((line) => /,0\d|-0,|e/i.test(line))) return true;

  const oneColumn = above !== undefined;
  const line = lines.findIndex((text, index) => index >= start && text.includes(",") && isContent(text));
  warn(
    `line ${line + 1}: ${quoted(lines[line])} may be two whole numbers or one with a decimal comma. ` +
      `It is read as ${oneColumn ? "one" : "two"}; --separator comma or --decimal comma settles it`,
  );
  return oneColumn;
}
