import { isNumber } from "./numbers.js";
import type { Row } from "./rows.js";
import { statesRate } from "./stated-rate.js";

/** A list of settings in the first columns of a table's first rows, as some oscilloscopes write it. */
export interface SettingsBeside {
  /** How many columns it takes. */
  width: number;
  /** Down to the last setting, with those cells alone. */
  rows: Row[];
}

const MOST_SETTINGS = 64;

/** It is known by a row that states the rate, and goes on in a column of numbers that runs to the end. */
export function findSettingsBeside(rows: Row[]): SettingsBeside | undefined {
  const stating = rows.slice(0, MOST_SETTINGS).findIndex(({ cells }) => statesRate(cells.slice(0, 2).join(" ")));
  if (stating < 0) return undefined;
  const below = rows.slice(stating);
  const width = [2, 3, 4].find((index) => below.every(({ cells }) => isNumber(cells[index] ?? "")));
  if (width === undefined || below.some(({ cells }) => isNumber(cells[0]))) return undefined;
  const data = rows.slice(rows.slice(0, stating).findLastIndex(({ cells }) => !isNumber(cells[width] ?? "")) + 1);
  const count = data.findLastIndex(({ cells }) => cells.slice(0, width).some(Boolean)) + 1;
  if (count < 2 || count > MOST_SETTINGS) return undefined;
  const settingOf = ({ line, cells }: Row): Row => ({
    line,
    cells: cells.slice(0, width),
    text: cells.slice(0, width).join(" "),
  });
  return { width, rows: data.slice(0, count).map(settingOf) };
}

/** The name that the settings give to the signal, which is the last column. */
export function signalNameIn({ rows }: SettingsBeside): string {
  return rows.find(({ cells }) => /^(?:source|channel|label)$/i.test(cells[0]))?.cells[1] ?? "";
}
