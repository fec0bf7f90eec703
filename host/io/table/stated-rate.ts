import type { FoundRate } from "../recording.js";
import { quoted, rounded } from "../words.js";
import type { Row } from "./rows.js";

const LABEL = String.raw`\b(?:sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|sampled at|fs|sfreq|srate|abtastrate|(?<![a-z][ _-])rate)`;
const UNIT = String.raw`[kmg]?(?:hz|sps|sa?\/s|samples?(?:\/| per )s(?:ec(?:ond)?)?)`;
const STATEMENT = new RegExp(
  String.raw`${LABEL}(?:[ _]{0,3}(?:[([](?<named>[^)\]]{1,20})[)\]]|(?:in )?(?<suffix>${UNIT})))?(?:[\s"':=,;]|is|of){1,20}` +
    String.raw`(?<number>\d{1,12}(?:(?:[.,]|[ '](?=\d{3}))\d{1,20}){0,3}(?:e[+-]?\d+)?)[ \t",;]{0,4}?(?:(?<unit>${UNIT})|(?= ?(?<other>[a-zµμ%/]+\b(?! ?[:=]))?))`,
  "i",
);
const PREFIXES: Record<string, number> = { k: 1e3, K: 1e3, M: 1e6, G: 1e9, g: 1e9, m: 1e-3 };

/** The sample rate that the lines above a table state, or why what they state cannot be used. */
export function statedRate(lines: string[], decimal: "point" | "comma"): FoundRate | string | undefined {
  let found: FoundRate | undefined;
  for (const [index, line] of lines.entries()) {
    const text = line.replace(/\s+/g, " ").replace(/(?<=\d)[ ",;]{1,4}(?=[kmg]?(?:hz|sps|sa?\/s|samples))/gi, "");
    const { named, suffix, number, unit = named ?? suffix, other } = STATEMENT.exec(text)?.groups ?? {};
    if (number === undefined) continue;
    const where = `line ${index + 1}, ${quoted(line.trim())},`;
    if (unit ? !new RegExp(`^${UNIT}$`, "i").test(unit) : other) return `${where} does not give the rate in hertz`;
    // 1,000 is a thousand or one, and so is 1.000 where the comma is the decimal mark.
    if ((decimal === "point" ? /^[1-9]\d{0,2},\d{3}$/ : /^[1-9]\d{0,2}[.,]\d{3}$/).test(number))
      return `the number in ${where} can be read in two ways`;
    const hertz = Number(number.replace(/[ ']/g, "").replace(",", ".")) * (PREFIXES[unit?.[0]] ?? 1);
    if (!(hertz > 0 && hertz < Infinity)) return `${where} gives no usable rate`;
    if (found && found.hertz !== hertz) return `${where} contradicts ${found.source}`;
    found ??= { hertz, source: `the comment on line ${index + 1}`, tolerance: 1e-4 };
  }
  return found;
}

/** Rigol's oscilloscopes number the rows, and give the step in seconds in the units row. */
export function rateByIncrement(names: string[], units: Row | undefined): FoundRate | undefined {
  if (units?.cells[0] !== "Sequence") return undefined;
  const hertz = rounded(1 / Number(units.cells[names.indexOf("Increment")]), 12);
  return hertz > 0 && hertz < Infinity
    ? { hertz, source: `the increment on line ${units.line}`, tolerance: 1e-4 }
    : undefined;
}
