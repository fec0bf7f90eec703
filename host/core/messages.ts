import { distance } from "fastest-levenshtein";
import { PolezeroError } from "./errors.js";

const LONGEST_TEXT = 60;
const LONGEST_LIST = 8;

export function warnOnConsole(message: string): void {
  console.warn(`polezero: ${message}`);
}

/** "stages[0].order is 2.5; it must be a whole number from 1 to 64" */
export function fieldError(field: string, value: unknown, limit: string): PolezeroError {
  return new PolezeroError(`${field} is ${show(value)}; it must be ${limit}`, { field });
}

/** A value as a message quotes it: short, and on one line. */
export function show(value: unknown, depth = 0): string {
  if (value === undefined) return "missing";
  if (typeof value === "string")
    return JSON.stringify(value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT)}...` : value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const items = value as unknown[];
    if (depth > 1 || items.length > LONGEST_LIST) return `a list of ${items.length}`;
    return `[${Array.from(items, (item) => show(item, depth + 1)).join(", ")}]`;
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** What other tools call our fields and values. */
const OTHER_NAMES = new Map(
  Object.entries({
    sampleRate: ["fs", "rate"],
    cutoff: ["wn", "fc", "frequency"],
    frequency: ["w0", "f0", "cutoff"],
    order: ["n"],
    band: ["btype"],
    ripple: ["rp", "gpass"],
    attenuation: ["rs", "gstop"],
    passband: ["wp"],
    stopband: ["ws"],
    taps: ["numtaps", "length"],
    length: ["window", "size", "taps"],
    degree: ["polyorder", "order"],
    gains: ["desired"],
    chebyshev1: ["cheby1"],
    chebyshev2: ["cheby2"],
    "savitzky-golay": ["savgol"],
    "moving-average": ["mean", "average"],
    rectangular: ["boxcar"],
    f32: ["float", "float32"],
    f64: ["double", "float64"],
    q15: ["int16"],
    q31: ["int32"],
  }),
);

/** The known name that `given` is most likely meant to be, if any is close. */
function nearest(given: string, names: readonly string[]): string | undefined {
  const word = given.slice(0, LONGEST_TEXT).toLowerCase();
  const cost = (name: string): number => {
    const known = name.toLowerCase();
    if (OTHER_NAMES.get(name)?.includes(word)) return 0;
    const edits = distance(word, known) / Math.max(word.length, known.length);
    return word.length > 2 && known.startsWith(word) ? Math.min(edits, 0.4) : edits;
  };
  const [best] = names.toSorted((first, second) => cost(first) - cost(second));
  return best !== undefined && cost(best) <= 0.5 ? best : undefined;
}

/** ". Did you mean ...?", or nothing. */
export function suggestion(given: unknown, names: readonly string[]): string {
  const name = typeof given === "string" && nearest(given, names);
  return name ? `. Did you mean "${name}"?` : "";
}
