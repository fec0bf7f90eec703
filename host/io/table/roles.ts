import { Limit } from "../../../assembly/abi/constants.js";
import { PolezeroError } from "../../errors.js";
import { findColumn, findColumns, labelOf, ONE_COLUMN_EACH, type Column } from "../columns.js";
import { quoted } from "../words.js";
import type { Layout } from "./layout.js";
import { namesCounter, namesTime } from "./names.js";
import type { NumberReader } from "./numbers.js";
import type { TableOptions } from "./options.js";

/** Decides which columns are filtered, which tell the time, and which pass through. */
export function assignRoles(
  layout: Layout,
  options: TableOptions,
  readNumber: NumberReader,
  warn: (message: string) => void,
): Column[] {
  const names = layout.columns.map(({ name }) => name);
  if (names.length > 2 * Limit.channels)
    throw new PolezeroError(
      `the table has ${names.length} columns; the limit is ${Limit.channels} channels. ${ONE_COLUMN_EACH}`,
    );
  const chosen = options.columns === undefined ? undefined : new Set(findColumns(options.columns, names));
  const { timeColumn } = options;
  const time = timeColumn === undefined || timeColumn === "none" ? -1 : findColumn(timeColumn, names, "--time-column");
  const stepsOf = (index: number): number[] => {
    const values = layout.sample.map(({ cells }) => Number(readNumber(cells[index] ?? ""))).filter(Number.isFinite);
    return values.slice(1).map((value, row) => value - values[row]);
  };

  const columns = layout.columns.map(({ name, unit, content }, index): Column => {
    const role = (): Column["role"] => {
      if (chosen?.has(index)) return "signal";
      if (index === time || content === "stamps") return "time";
      if (content !== "numbers") return "other";
      const named = timeColumn === undefined && namesTime(name, unit);
      if (named === "surely" || (named && names.length > 1 && rises(stepsOf(index)))) return "time";
      if (index === 0 && layout.hasHeader && namesCounter(name, unit) && names.length > 1 && countsUp(stepsOf(0)))
        return "counter";
      return chosen ? "other" : "signal";
    };
    return { name, role: role() };
  });
  if (!columns.some(({ role }) => role === "signal"))
    throw new PolezeroError(
      `no column of numbers to filter was found; line ${layout.sample[0].line} is ${quoted(layout.sample[0].text)}. ` +
        "--columns names the columns to filter, and --separator what stands between them",
    );

  const first = columns.findIndex(({ role }) => role !== "other");
  if (!chosen && timeColumn === undefined && columns.length > first + 1 && columns[first].role === "signal") {
    const steps = stepsOf(first);
    // Beside a time column, a slow signal is likelier than a second clock.
    const isClockLike = columns.some(({ role }) => role === "time") ? countsUp(steps) : rises(steps);
    if (steps.length >= 4 && steps.every((step) => step >= 0) && isClockLike)
      warn(
        `${labelOf(columns, first)} only rises, as a time would, but is not named as one and so is filtered; ` +
          `--time-column ${first + 1} or --time-column none settles it`,
      );
  }
  return columns;
}

/** A clock may stand still, and now and then step back. */
function rises(steps: number[]): boolean {
  const [up, down] = [steps.filter((step) => step > 0).length, steps.filter((step) => step < 0).length];
  return steps.length === 0 || (up > 0 && 10 * down <= up);
}

function countsUp(steps: number[]): boolean {
  return (
    steps.length > 0 && steps.every(Number.isInteger) && 10 * steps.filter((step) => step !== 1).length <= steps.length
  );
}
