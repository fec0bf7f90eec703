import { PolezeroError } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";

/** A column of a table, or a channel of a WAV file. Only signals are filtered. */
export interface Column {
  /** Empty if the file gives none. */
  name: string;
  role: "signal" | "time" | "counter" | "other";
}

/** Advice for a signal that was saved as a row. */
export const ONE_COLUMN_EACH = "Each column is a channel, so save a signal with one sample a line";

export function signalIndices(columns: Column[]): number[] {
  return columns.flatMap(({ role }, index) => (role === "signal" ? [index] : []));
}

/** The signal columns that give no output: all but the first of each `signalsPerOutput`. */
export function referenceIndices(columns: Column[], signalsPerOutput: number): Set<number> {
  return new Set(signalIndices(columns).filter((_, lane) => lane % signalsPerOutput));
}

/** For messages. */
export function labelOf(columns: Pick<Column, "name">[], index: number): string {
  return `column ${columns[index].name ? quoted(columns[index].name) : index + 1}`;
}

/** The indices that an option's list means. A name may itself hold commas. */
export function findColumns(list: string, names: string[], option = "--columns"): number[] {
  const parts = list.split(",");
  const found: number[] = [];
  for (let start = 0, end; start < parts.length; start = end) {
    const joined = (stop: number): string => parts.slice(start, stop).join(",");
    end = start + 1;
    for (const name of names) {
      const stop = start + name.split(",").length;
      if (stop > end && folded(name) === folded(joined(stop))) end = stop;
    }
    found.push(findColumn(joined(end), names, option));
  }
  return found;
}

/** By exact name, else in any letter case, else without its unit, else by number from 1. */
export function findColumn(wanted: string, names: string[], option: string): number {
  const spellings: ((name: string) => string)[] = [
    (name) => name.trim(),
    folded,
    (name) => folded(name).replace(/ ?[([][^([]*$/, ""),
  ];
  for (const [level, spell] of spellings.entries()) {
    const target = level ? folded(wanted) : wanted.trim();
    const matches = names.flatMap((name, index) => (name !== "" && spell(name) === target ? [index] : []));
    if (matches.length === 1) return matches[0];
    if (matches.length)
      throw new PolezeroError(
        `${option}: ${quoted(wanted)} fits columns ${listed(matches.map((index) => `${index + 1}`))}; give its number`,
      );
  }
  if (/^ *\d+ *$/.test(wanted) && Number(wanted) >= 1 && Number(wanted) <= names.length) return Number(wanted) - 1;
  const known = names.some(Boolean)
    ? `the columns are ${listed(names.map(quoted), 30)}, or`
    : "they have no names; use";
  throw new PolezeroError(
    `${option}: there is no column ${quoted(wanted)}; ${known} numbers from 1 to ${names.length}`,
  );
}

function folded(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}
