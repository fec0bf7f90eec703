import { PolezeroError } from "../../core/errors.js";
import { findColumn, findColumns, labelOf, type Column } from "../columns.js";
import { quoted } from "../../core/words.js";
import { findTuningColumns } from "../tuning.js";
import type { Layout } from "./layout.js";
import { namesCounter, namesSeries, namesTime, timeUnitIn } from "./names.js";
import type { TableOptions } from "./options.js";
import { hasClock } from "./stamps.js";
import { isTime, unitByStatedRate } from "./time-column.js";
import type { Trend } from "./trend.js";

export interface Roles {
  columns: Column[];
  tuning: number[];
  /** The time column that gives the rate, or -1. */
  clock: number;
  /** A time column that `--columns` has made a signal, or -1. */
  filteredTime: number;
}

/** Decides which columns are filtered, which tell the time, and which pass through. `selecting` are those that `--where` names. */
export function assignRoles(
  layout: Layout,
  options: TableOptions,
  selecting: number[],
  trendOf: (index: number) => Trend,
  warn: (message: string) => void,
): Roles {
  const names = layout.columns.map(({ name }) => name);
  const chosen = options.columns === undefined ? undefined : new Set(findColumns(options.columns, names));
  const { timeColumn } = options;
  const named = timeColumn === undefined || timeColumn === "none" ? -1 : findColumn(timeColumn, names, "--time-column");
  const tuning = findTuningColumns(options, names, chosen);
  // Like text, frequencies pass through, however much a ramp of them looks like a time.
  const contents = layout.columns.map((column, index) =>
    tuning.includes(index) ? { ...column, content: "text" as const } : column,
  );
  const natural = naturalRoles({ ...layout, columns: contents }, named, timeColumn !== "none", trendOf);
  const columns = natural.map((role, index): Column => {
    if (chosen?.has(index)) return { name: names[index], role: "signal" };
    return { name: names[index], role: role === "signal" && (chosen || selecting.includes(index)) ? "other" : role };
  });
  if (!columns.some(({ role }) => role === "signal"))
    throw new PolezeroError(
      `no column of numbers to filter was found; line ${layout.sample[0].line} is ${quoted(layout.sample[0].text)}. ` +
        "--columns names the columns to filter, and --separator what stands between them",
    );

  const filteredTime = natural.findIndex((role, index) => role === "time" && chosen?.has(index));
  if (filteredTime >= 0)
    warn(`${labelOf(columns, filteredTime)} tells the time, but is filtered, since --columns names it`);
  if (!chosen && timeColumn !== "none") warnOfClocks(columns, trendOf, warn);
  return { columns, tuning, clock: timeColumn === undefined ? bestClock(layout, columns) : named, filteredTime };
}

function naturalRoles(
  layout: Layout,
  named: number,
  hasTime: boolean,
  trendOf: (index: number) => Trend,
): Column["role"][] {
  const { columns, hasHeader } = layout;
  const leading = columns.findIndex(({ content }) => content === "numbers");
  const roles = columns.map(({ name, unit, content }, index): Column["role"] => {
    if (index === named || content === "stamps") return "time";
    if (content !== "numbers") return "other";
    if (hasTime && named < 0 && namesTime(name, unit) === "surely") return "time";
    if (columns.length === 1) return "signal";
    const trend = trendOf(index);
    if (hasTime && isTime({ name, unit }, trend, index === leading)) return "time";
    const counter = hasHeader && (index === 0 || name !== "") ? namesCounter(name, unit) : undefined;
    // A counter skips numbers where packets are lost, or where other kinds of packet share it.
    const counts = (index === 0 && trend.countsUp) || trend.isSteady(counter === "surely" ? 4 : 1e-6);
    if (trend.wraps || (counter && counts)) return "counter";
    if (namesSeries(name) && !trend.isFractional) return "other";
    const keepsStatedTime =
      index === leading && trend.isFractional && trend.risesEvenly && unitByStatedRate(layout, trend) === 1;
    return hasTime && keepsStatedTime ? "time" : "signal";
  });
  // Some instruments repeat the time column, under the same name, before each channel.
  const timeNames = new Set(columns.filter((_, index) => roles[index] === "time").map(({ name }) => name));
  columns.forEach(({ name }, index) => {
    if (name && timeNames.has(name) && roles[index] === "signal" && trendOf(index).rises) roles[index] = "time";
  });
  // Something is to be filtered, so a last column that only behaves like a time or a counter is a ramp.
  const last = columns.findLastIndex(({ content }) => content === "numbers");
  const isRamp = last > 0 && last !== named && !namesTime(columns[last].name, columns[last].unit);
  if (isRamp && !roles.includes("signal")) roles[last] = "signal";
  return roles;
}

function warnOfClocks(columns: Column[], trendOf: (index: number) => Trend, warn: (message: string) => void): void {
  const first = columns.findIndex(({ role }) => role !== "other");
  const hasTime = columns.some(({ role }) => role === "time");
  const doubtful = columns.findIndex(({ role }, index) => {
    if (role !== "signal" || columns.length === first + 1) return false;
    const trend = trendOf(index);
    // A clock mostly comes first. Elsewhere, or beside a time column, a slow signal is likelier than a second one.
    if (index > first || hasTime) return trend.steps.length >= (index > first ? 8 : 4) && trend.isSteady(0.3);
    return trend.steps.length >= 4 && ((trend.rises && trend.steps.every((step) => step >= 0)) || trend.isSteady(0.3));
  });
  if (doubtful < 0) return;
  warn(
    `${labelOf(columns, doubtful)} keeps rising, as a time or a counter would, but is not named as one and so is ` +
      `filtered; ${hasTime ? "--columns" : `--time-column ${doubtful + 1} or --time-column none`} settles it`,
  );
}

/**
 * Of several time columns, one that is named as a time, and of those one with a unit, or else with a time of day.
 * Stamps that stand still, such as the start of the recording, give way to those that move.
 */
function bestClock(layout: Layout, columns: Column[]): number {
  const merits = layout.columns.map(({ name, unit, content }, index): number => {
    if (columns[index].role !== "time") return 0;
    if (content === "numbers") return (namesTime(name, unit) ? 2 : 1) * (timeUnitIn(`${name} ${unit}`) ? 3 : 2);
    const stamps = layout.sample.map(({ cells }) => cells[index] ?? "");
    if (!stamps.some(hasClock)) return 1;
    const { size } = new Set(stamps);
    if (size === 1 && stamps.length > 1) return 1.5;
    return 4 * size < stamps.length ? 4.5 : 5;
  });
  const best = merits.reduce((most, merit) => Math.max(most, merit));
  return best ? merits.indexOf(best) : -1;
}
