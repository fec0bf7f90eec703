// What tells that a column of numbers is a time, and in which unit.
import { guessedUnit, isSerialDate } from "./clock.js";
import type { Layout, LayoutColumn } from "./layout.js";
import { intervalIn, namesDate, namesTime, secondsIn, timeUnitIn, unitOf } from "./names.js";
import { TIME_UNITS } from "./options.js";
import type { Trend } from "./trend.js";

type Label = Pick<LayoutColumn, "name" | "unit">;

/** By its heading and its first numbers alone. `leads` says that no column of numbers comes before it. */
export function isTime({ name, unit }: Label, trend: Trend, leads: boolean): boolean {
  const named = namesTime(name, unit);
  if (named) return named === "surely" || trend.rises;
  const said = unitOf(name, unit);
  if (secondsIn(said) ?? intervalIn(said)) return leads ? trend.rises && trend.steps.length > 0 : trend.risesEvenly;
  return trend.isUnixTime || (holdsSerialDates(name, trend) && trend.rises);
}

function holdsSerialDates(name: string, trend: Trend): boolean {
  return namesDate(name) && isSerialDate(trend.first);
}

/** In seconds. A unit such as "0.004 sec" stands over a count of samples, unless the column itself steps by that much. */
export function namedUnit({ name, unit }: Label, trend: Trend): number | undefined {
  const named = timeUnitIn(`${name} ${unit}`) ?? (holdsSerialDates(name, trend) ? "d" : undefined);
  const interval = intervalIn(unitOf(name, unit));
  const seconds = named && TIME_UNITS[named];
  if (!interval || !seconds) return interval ?? seconds;
  // A count steps by a half or a tenth once it has been interpolated.
  const mayBeTime = unit !== "" && (namesTime(name) || interval < 0.05 * seconds);
  return mayBeTime && isAbout(trend.meanStep * seconds, interval) ? seconds : interval;
}

/** The unit in which the column steps by the interval that the file states. */
export function unitByStatedRate({ statedRate }: Layout, trend: Trend): number | undefined {
  if (typeof statedRate !== "object") return undefined;
  return [1, 1e-3, 1e-6, 1e-9, TIME_UNITS.d].find((unit) => isAbout(trend.meanStep * unit, 1 / statedRate.hertz));
}

function isAbout(one: number, other: number): boolean {
  return Math.abs(one / other - 1) < 0.05;
}

/** What a reader would take for the unit of this column with `ratio` times the rows. */
export function unitAtRatio(label: Label, trend: Trend, ratio: number): number | undefined {
  // The whole file's step may be a little longer than that of its first rows.
  const step = (trend.meanStep / ratio) * 1.001;
  return namedUnit(label, trend) ?? guessedUnit(trend.first, step, trend.isFractional || ratio > 1);
}

/** Such as "Time (ms)". */
export function withUnit(name: string, seconds: number): string {
  const unit = Object.entries(TIME_UNITS).find(([, size]) => size === seconds)?.[0] ?? `${seconds} s`;
  return `${name || "time"} (${unit})`;
}
