// Dates and times of day. Without a zone they are read as they stand, never in the computer's own zone.

const DATE = String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|\d\d?[- ][a-z]{3,9}[- ]\d{4}|[a-z]{3,9} \d\d?,? \d{4}`;
const CLOCK = String.raw`(?:(?<hours>\d{1,4}):)?(?<minutes>\d{1,4}):(?<seconds>\d\d)(?<fraction>[.,]\d+)?`;
const STAMP = new RegExp(
  String.raw`^(?<date>${DATE})?(?:(?<gap>^|T|_|,? {1,2})${CLOCK}(?<half> ?[ap]m)?(?<zone> ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?))?)?$`,
  "i",
);
export const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
export const DAY = 86400;

export type Parts = Partial<
  Record<"date" | "gap" | "hours" | "minutes" | "seconds" | "fraction" | "half" | "zone", string>
>;

export function partsOf(cell: string): Parts | undefined {
  return cell === "" ? undefined : STAMP.exec(cell)?.groups;
}

export function isStamp(cell: string): boolean {
  return partsOf(cell) !== undefined;
}

export function hasClock(cell: string): boolean {
  return partsOf(cell)?.seconds !== undefined;
}

/** Two fields are minutes and seconds before a fraction, hours and minutes after a date, and else either. */
export function secondsOfDay({ date, hours, minutes, seconds, fraction = "", half }: Parts): number {
  if (seconds === undefined) return 0;
  const last = Number(seconds + fraction.replace(",", "."));
  let total = 60 * Number(minutes) + last;
  if (hours) total += 3600 * Number(hours);
  else if (!fraction) total *= date || half ? 60 : NaN;
  return half ? (total % (DAY / 2)) + (/p/i.test(half) ? DAY / 2 : 0) : total;
}

function zoneSeconds(zone = ""): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === "-" ? -60 : 60) * (60 * Number(hours) + Number(minutes));
}

/** Days since 1970, read day first and month first; NaN where that gives no date. */
export function readings(date: string): number[] {
  const days = (year: number, month: number, day: number): number =>
    month >= 1 && month <= 12 && day >= 1 && day <= 31
      ? Date.UTC(year < 100 ? 2000 + year : year, month - 1, day) / (1000 * DAY)
      : NaN;
  const [first, second, third] = date.match(/\d+/g)!.map(Number);
  const name = /[a-z]{3}/i.exec(date)?.[0].toLowerCase();
  if (name) return Array(2).fill(days(second, MONTHS.findIndex((month) => month.startsWith(name)) + 1, first));
  if (/^\d{4}/.test(date)) return Array(2).fill(days(first, second, third));
  return [days(third, second, first), days(third, first, second)];
}

/** An index into `readings`: 0 for the day first, and 1 for the month first. */
export type DateOrder = 0 | 1;

/** The order that a table's dates show, as 13/02/2024 does. */
export function dateOrderOf(cells: string[]): DateOrder | undefined {
  const dates = [...new Set(cells.flatMap((cell) => partsOf(cell)?.date ?? []))].map(readings);
  const orders = ([0, 1] as const).filter((order) => dates.every((days) => !Number.isNaN(days[order])));
  return orders.length === 1 ? orders[0] : undefined;
}

function daysBetween(earlier: string, later: string, timed: boolean, order?: DateOrder): number {
  const start = readings(earlier);
  const spans = readings(later)
    .map((end, index) => end - start[index])
    .filter((span) => !Number.isNaN(span));
  if (spans.length < 2 || spans[0] === spans[1]) return spans[0] ?? NaN;
  // 01/02 and 02/02 are a day or a month apart. Other dates settle it, or a recording that runs past midnight.
  if (order !== undefined) return spans[order];
  return timed && spans.includes(1) ? 1 : NaN;
}

/**
 * Makes a reader of one column's stamps, in order. It gives seconds since the first stamp's midnight, which keeps
 * their precision; NaN if that cannot be known, and undefined for what is no stamp.
 */
export function stampReader(order?: DateOrder): (cell: string) => number | undefined {
  let lastDate: string | undefined;
  let lastTime = 0;
  let days = 0;
  return (cell) => {
    const parts = partsOf(cell);
    if (!parts) return undefined;
    const { date, hours, seconds, zone } = parts;
    const time = secondsOfDay(parts);
    if (date && lastDate && date !== lastDate) days += daysBetween(lastDate, date, seconds !== undefined, order);
    else if (!date && hours && lastTime - time > 0.9 * DAY) days++;
    lastDate = date;
    lastTime = time;
    return days * DAY + time - zoneSeconds(zone);
  };
}
