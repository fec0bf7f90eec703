import { quoted } from "../../core/words.js";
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

  const content = lines.filter(isContent);
  const withDigits = content.filter((line) => /\d/.test(line));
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
  const headed = (["semicolon", "tab", "comma"] as const).find((separator) => hasHeader(content, separator));
  if (!headed && space < Infinity && (comma === Infinity || (space === 0 && comma > 0))) return "space";
  if (headed && comma === Infinity) return headed;
  return commasSeparate(lines, comma < Infinity, options, warn) ? "comma" : "none";
}

function isContent(line: string): boolean {
  return line.trim() !== "" && !isComment(line);
}

/** Whether the first row with a number has as many cells as the row of names above it. */
function hasHeader(content: string[], separator: Separator): boolean {
  const rows = content.slice(0, SAMPLE_LINES).map((line) => splitLine(line, separator));
  const first = rows.findIndex((cells) => cells.some(isNumber));
  return first > 0 && rows[first].length > 1 && rows[first].length === rows[first - 1].length;
}

/** Lines such as 12,5 are two columns of whole numbers, or one with decimal commas. */
function commasSeparate(
  lines: string[],
  onMostLines: boolean,
  { decimal }: TableOptions,
  warn: (message: string) => void,
): boolean {
  const isDecimal = (line: string): boolean => /^[+-]?\d+(?:,\d+)?(?:e[+-]?\d+)?$/i.test(line.trim());
  const start = lines.findIndex(isDecimal);
  const body = lines.slice(start).filter((line) => isContent(line) && !isMissing(line.trim()));
  const example = body.find((line) => line.includes(","));
  if (start < 0 || example === undefined || !body.every(isDecimal)) return onMostLines;
  if (decimal) return decimal === "point" && onMostLines;

  const above = lines.slice(0, start).findLast(isContent);
  const names = above === undefined ? 0 : splitLine(above, "comma").length;
  // Few programs write the whole numbers 05 and -0.
  const looksDecimal = body.some((line) => /,0\d|-0,|e/i.test(line));
  if (names > 1 ? !looksDecimal : looksDecimal) return names > 1;
  const separate = names > 1 || (names === 0 && onMostLines);
  warn(
    `line ${lines.indexOf(example, start) + 1}: ${quoted(example)} may be two whole numbers or one with a decimal ` +
      `comma. It is read as ${separate ? "two" : "one"}; --separator comma or --decimal comma settles it`,
  );
  return separate;
}
