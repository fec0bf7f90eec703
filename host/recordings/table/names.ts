// What the words in a header or a units row say.
import { TIME_UNITS, type TimeUnit } from "./options.js";

const UNIT_WORDS: Record<TimeUnit, RegExp> = {
  ns: /^(?:ns|nsecs?|nanos|nanoseconds?)$/,
  us: /^(?:[uμ]s|[uμ]secs?|micros|microseconds?)$/,
  ms: /^(?:ms|msecs?|millis|milliseconds?)$/,
  s: /^(?:s|secs?|seconds?|sek|sekunden)$/,
  min: /^(?:mins?|minutes?)$/,
  h: /^(?:h|hrs?|hours?)$/,
  d: /^(?:d|days?)$/,
};
const TIME_WORD = /^(?:t|ts|time|times|timer|timestamps?|datetime|uptime|elapsed|epoch|clock|zeit|temps|tiempo|tempo)$/;
const COUNTER = {
  surely:
    /^(?:idx|index|row|seq|sequence|frame|packet|(?:sample|frame|packet|seq|sequence) (?:number|no|nr|id|index|count|counter))$/,
  likely: /^(?:|n|no|nr|id|unnamed 0|(?:sample|frame|packet)s?(?: \w+)?|count|counter)$/,
};
const SERIES_NUMBER = /^(?:table|series|(?:series|sensor|device|node|channel) (?:number|no|nr|id))$/;
const OTHER_UNIT =
  /^(?:[pnuμmckMG]?(?:V|A|W|g|m|T|N|Pa|Hz|bar|Ω|[Oo]hms?|[Vv]olts?|rad|deg)|°.?|deg ?[CF]|[CFK%-]|dB\w*|a\.?u\.?|counts?|LSB|ADC|raw|bpm|rpm|mmHg|hPa|psi|ppm|lux|units?|\S{1,5}\/\S{1,5})$/;

function wordsOf(name: string): string[] {
  const spaced = name.normalize("NFKC").replace(/(\p{Ll}{2}|^t)(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function inBrackets(text: string): string | undefined {
  return /[([]([^()[\]]+)[)\]]$/.exec(text)?.[1];
}

function unitOfWord(word: string): TimeUnit | undefined {
  return (Object.keys(TIME_UNITS) as TimeUnit[]).find((unit) => UNIT_WORDS[unit].test(word));
}

/** As in "Time (ms)", "t_us" and "millis". */
export function timeUnitIn(name: string): TimeUnit | undefined {
  return wordsOf(name).map(unitOfWord).findLast(Boolean);
}

/** In the name's brackets, in the units row, or after its last underscore. One letter there is more often "per second". */
export function unitOf(name: string, unit: string): string {
  return inBrackets(name) ?? inBrackets(unit) ?? (unit || (/[_ ]([^_ ]{2,})$/.exec(name)?.[1] ?? ""));
}

/** How long a unit is, if it is one of time and nothing else. */
export function secondsIn(unit: string): number | undefined {
  const found = unitOfWord(unit.normalize("NFKC").trim().toLowerCase());
  return found && TIME_UNITS[found];
}

/** In seconds, of a unit such as "0.004 sec". */
export function intervalIn(unit: string): number | undefined {
  const [, number, word = ""] = /^(\d{0,20}[.,]?\d{1,20}(?:e[+-]?\d+)?) ?(\D+)$/i.exec(unit) ?? [];
  return Number(number?.replace(",", ".")) * (secondsIn(word) ?? 0) || undefined;
}

/** "likely" names, such as "T" and "rise time", are times only if their values rise. */
export function namesTime(name: string, unit = ""): "surely" | "likely" | undefined {
  const words = wordsOf(name).filter((word) => !unitOfWord(word));
  const bracketed = inBrackets(name) ?? unit;
  if (bracketed !== "-" && OTHER_UNIT.test(bracketed)) return undefined;
  if (words.length === 1 && /^(?:time|timestamp)$/.test(words[0])) return "surely";
  if (words.some((word) => TIME_WORD.test(word) && (word.length > 2 || words.length === 1))) return "likely";
  // A unit alone, as in "seconds", "X (s)" and "x-axis (s)"; but "d", "h" and "hr" are more often a depth, a height and a heart rate.
  const alone = words.length === 0 ? !/^(?:d|h|hr|min)$/i.test(name) : /^x(?: axis)?$/.test(words.join(" "));
  return alone && timeUnitIn(`${name} ${unit}`) ? "likely" : undefined;
}

/** "likely" names, such as "count" and "sample", are counters only if their steps are even. */
export function namesCounter(name: string, unit: string): "surely" | "likely" | undefined {
  const words = wordsOf(name).join(" ");
  if (COUNTER.surely.test(words) || unit === "Sequence") return "surely";
  return COUNTER.likely.test(words) ? "likely" : undefined;
}

export function namesDate(name: string): boolean {
  return /^(?:date|datum|fecha|date ?time)$/.test(wordsOf(name).join(" "));
}

/** As in "sensor_id": the number of the series that a row belongs to. */
export function namesSeries(name: string): boolean {
  return SERIES_NUMBER.test(wordsOf(name).join(" "));
}

export function isUnit(cell: string): boolean {
  if (/^(?:[([].*[)\]]|hh:mm.*)$/.test(cell)) return true;
  return OTHER_UNIT.test(cell.normalize("NFKC")) || !!intervalIn(cell) || !!unitOfWord(wordsOf(cell).join(" "));
}
