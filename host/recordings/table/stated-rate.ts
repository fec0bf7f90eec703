import type { FoundRate } from "../recording.js";
import { quoted, rounded } from "../../core/words.js";
import { secondsIn } from "./names.js";
import { lastDigitOf, spelled } from "./numbers.js";

const RATE = String.raw`sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|sampled at|fs|sfreq|srate|abtastrate|(?<![a-z][ _-])rate`;
/** A sensor's nominal rate. A link's bit rate goes by the same names, so only a value in hertz counts. */
const DATA_RATE = String.raw`(?:(?:output[ _-]?)?data|output|acquisition|scan)[ _-]?rate|odr`;
const INTERVAL = String.raw`(?:sampl(?:e|ing)|time)[ _-]?(?:interval|period|step|increment)|delta[ _-]?[xt]|x[ _-]?incr(?:ement)?|(?<![a-z][ _-])(?:increment|interval|dt)`;
const HERTZ = String.raw`[kmg]?(?:hz|sps|sa?\/s|samples?(?:\/| per )s(?:ec(?:ond)?)?)`;
const SECONDS = String.raw`(?:[nuµμm]|nano|micro|milli)?s(?:ec(?:ond)?s?)?\b`;

/** A label, perhaps a unit, perhaps a channel, a number, and perhaps a unit or another word. */
function statementPattern(label: string, unit: string): RegExp {
  return new RegExp(
    String.raw`\b(?:${label})(?:[ _]{0,3}(?:[([](?<named>[^)\]]{1,20})[)\]]|(?:in )?(?<suffix>${unit})))?(?:[\s"':=,;]|is|of){1,20}(?:ch\d{1,2}:)?` +
      String.raw`(?<number>\d{1,12}(?:(?:[.,]|[ '](?=\d{3}))\d{1,20}){0,3}(?:e[+-]?\d+)?)(?:[ ",;]{0,4}(?<unit>${unit})|(?= ?(?<other>[a-zµμ%/]+\b(?! ?[:=]))?))`,
    "i",
  );
}

/** In the order in which they are trusted. */
const KINDS = ["rate", "interval", "dataRate"] as const;
const LABELS = { rate: RATE, interval: INTERVAL, dataRate: DATA_RATE };
const PATTERNS = {
  rate: statementPattern(RATE, HERTZ),
  interval: statementPattern(INTERVAL, SECONDS),
  dataRate: statementPattern(DATA_RATE, HERTZ),
};
const PREFIXES: Record<string, number> = { k: 1e3, K: 1e3, M: 1e6, G: 1e9, g: 1e9, m: 1e-3 };

/** A line above a table, or a setting that is spread over cells. */
export interface Setting {
  line: number;
  text: string;
}

/** A rate or an interval as the file spells it. */
interface Statement {
  line: number;
  kind: (typeof KINDS)[number];
  number: string;
}

export interface StatedRate extends FoundRate {
  kind: Statement["kind"];
  /** All that say so, which a change of rate must correct. */
  statements: Statement[];
}

function match(text: string, kind: Statement["kind"]): Partial<Record<string, string>> {
  // A tab ends a number, though digits follow.
  const groups = PATTERNS[kind].exec(text.replaceAll("\t", ";").replace(/\s+/g, " "))?.groups ?? {};
  const { named, suffix, unit = named ?? suffix ?? "" } = groups;
  return kind === "dataRate" && !rateScale(unit, undefined) ? {} : groups;
}

export function statesRate(text: string): boolean {
  return KINDS.some((kind) => match(text, kind).number !== undefined);
}

/** The sample rate that the settings state, or else an interval or a data rate; or why what they state cannot be used. */
export function statedRate(settings: Setting[], decimal: "point" | "comma"): StatedRate | string | undefined {
  const found = KINDS.map((kind) => statedAs(kind, settings, decimal));
  const usable = found.filter((each) => typeof each === "object");
  if (!usable.length) return found.find(Boolean);
  // Beside another rate, a data rate is the sensor's own, which filtering does not change.
  const corrected = usable.filter(({ kind }, place) => place === 0 || kind !== "dataRate");
  return { ...usable[0], statements: corrected.flatMap(({ statements }) => statements) };
}

function statedAs(
  kind: Statement["kind"],
  settings: Setting[],
  decimal: "point" | "comma",
): ReturnType<typeof statedRate> {
  const isInterval = kind === "interval";
  let found: StatedRate | undefined;
  for (const { line, text } of settings) {
    const { named, suffix, number: digits, unit = named ?? suffix, other } = match(text, kind);
    if (digits === undefined) continue;
    // With a point in it, what follows a comma is the next cell.
    const number = digits.replace(/^(\d+\.\d+),.*/, (whole, cell) => (decimal === "point" ? cell : whole));
    const where = `line ${line}, ${quoted(text.trim())},`;
    // 1,000 is a thousand or one, and so is 1.000 where the comma is the decimal mark.
    if ((decimal === "point" ? /^[1-9]\d{0,2},\d{3}$/ : /^[1-9]\d{0,2}[.,]\d{3}$/).test(number))
      return `the number in ${where} can be read in two ways`;
    const value = valueOf(number);
    const scale = isInterval ? intervalScale(unit ?? other, value) : rateScale(unit, other);
    if (!scale) return `${where} does not give the ${isInterval ? "interval in a unit of time" : "rate in hertz"}`;
    const hertz = isInterval ? rounded(1 / (value * scale), 12) : value * scale;
    if (!(hertz > 0 && hertz < Infinity)) return `${where} gives no usable rate`;
    if (found && found.hertz !== hertz) return `${where} contradicts ${found.source}`;
    found ??= {
      hertz,
      source: `the ${isInterval ? "interval" : "comment"} on line ${line}`,
      // Instruments round an interval to a few digits.
      tolerance: isInterval ? Math.min(Math.max(1e-4, lastDigitOf(number) / value / 2), 0.03) : 1e-4,
      kind,
      statements: [],
    };
    found.statements.push({ line, kind, number });
  }
  return found;
}

function valueOf(number: string): number {
  return Number(number.replace(/[ ']/g, "").replace(",", "."));
}

function rateScale(unit: string | undefined, otherWord: string | undefined): number | undefined {
  if (unit === undefined) return otherWord ? undefined : 1;
  return new RegExp(`^${HERTZ}$`, "i").test(unit) ? (PREFIXES[unit[0]] ?? 1) : undefined;
}

/** As in a time column, a bare number is seconds only if it is a fraction. */
function intervalScale(unit: string | undefined, value: number): number | undefined {
  return unit === undefined ? (value < 1 ? 1 : undefined) : secondsIn(unit);
}

/** `text`, which is line `line` or a cell of it, for a rate that is `factor` times the stated one. */
export function restate(
  text: string,
  line: number,
  stated: StatedRate,
  factor: number,
  decimal: "point" | "comma",
): string {
  if (factor === 1) return text;
  for (const { kind, number } of stated.statements.filter((statement) => statement.line === line)) {
    const value = rounded(kind === "interval" ? valueOf(number) / factor : valueOf(number) * factor, 15);
    const start = Math.max(0, text.search(new RegExp(LABELS[kind], "i")));
    // An interval may be given once for each channel. One of a second or more needs its unit said.
    const token = new RegExp(
      String.raw`(?<![\w.-])${number.replace(/[.+]/g, "\\$&")}(?![\d.])`,
      kind === "interval" ? "g" : "",
    );
    const { named, suffix, unit = named ?? suffix, other } = match(text, kind);
    const ending = kind === "interval" && value >= 1 && !(unit ?? other) ? " s" : "";
    const mark = number.includes(",") ? "comma" : number.includes(".") ? "point" : decimal;
    text = text.slice(0, start) + text.slice(start).replace(token, spelled(value, mark) + ending);
  }
  return text;
}
