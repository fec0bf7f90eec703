import type { Column } from "../columns.js";
import { rounded } from "../../core/words.js";
import { stampBetween } from "./new-stamps.js";
import { isPlainNumber } from "./numbers.js";
import { partsOf, type DateOrder } from "./stamps.js";

/**
 * Gives each output frame the cells that pass through. Frames lie decimation / interpolation input rows apart: each
 * takes the text of the row at or before it, and a time between that row's and the next one's.
 */
export class Alignment {
  private rows: string[][] = [];

  constructor(
    private readonly columns: Column[],
    private readonly interpolation: number,
    private readonly decimation: number,
    /** Where the next output frame lies, in 1 / interpolation of a row from `rows[0]`. */
    private position = 0,
    private readonly dateOrder?: DateOrder,
  ) {}

  add(rows: string[][]): void {
    // The last two are kept, since times after the last row continue their step.
    const spent = Math.max(0, Math.min(Math.floor(this.position / this.interpolation), this.rows.length - 2));
    this.position -= spent * this.interpolation;
    this.rows = this.rows.slice(spent).concat(rows);
  }

  /** Nothing if the frame must wait for another row. */
  next(ended: boolean): string[] | undefined {
    const { rows, interpolation } = this;
    const place = this.position / interpolation;
    if (place > rows.length - 1 && !ended) return undefined;
    this.position += this.decimation;
    const row = rows[Math.min(Math.floor(place), rows.length - 1)];
    if (row === rows[place] || rows.length < 2) return row;
    const before = Math.min(Math.floor(place), rows.length - 2);
    return row.map((cell, index) => {
      const role = this.columns[index]?.role;
      if (role === "time") return timeBetween(rows[before], rows[before + 1], index, place - before, this.dateOrder);
      if (role !== "counter") return cell;
      const [first, second] = [rows[before][index], rows[before + 1][index]];
      // A counter that wraps goes on to its end first.
      return cellBetween(first, Number(second) < Number(first) ? `${Number(first) + 1}` : second, place - before);
    });
  }
}

/** The time in column `index` that lies `share` of the way from one row to the next. */
export function timeBetween(
  first: string[],
  second: string[],
  index: number,
  share: number,
  order?: DateOrder,
): string {
  // A date in a column of its own changes when the time of day beside it passes midnight.
  const isClock = (cell = ""): boolean => partsOf(cell)?.hours !== undefined && !partsOf(cell)?.date;
  const isDate = partsOf(first[index]) && partsOf(first[index])?.seconds === undefined;
  const clock = isDate ? [index + 1, index - 1].find((at) => isClock(first[at]) && isClock(second[at])) : undefined;
  if (clock === undefined) return cellBetween(first[index], second[index], share, order);
  const [from, to] = [first, second].map((cells) => `${cells[index]} ${cells[clock]}`);
  return partsOf(stampBetween(from, to, share, order))?.date ?? first[index];
}

/** The number or stamp that lies `share` of the way from one to the next. */
function cellBetween(first: string, second: string, share: number, order?: DateOrder): string {
  if (!isPlainNumber(first) || !isPlainNumber(second)) return stampBetween(first, second, share, order);
  // Unix times in nanoseconds have more digits than a double.
  if (/^\d{16,30}$/.test(first) && /^\d{16,30}$/.test(second))
    return `${BigInt(first) + BigInt(Math.round(share * Number(BigInt(second) - BigInt(first))))}`;
  const [start, step] = [Number(first), Number(second) - Number(first)];
  const time = start + share * step;
  return `${Math.abs(time) < 1e6 * Math.abs(step) ? rounded(time, 15) : time}`;
}
