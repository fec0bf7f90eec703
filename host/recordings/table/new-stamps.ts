// Stamps for the rows that a change of rate or an even grid makes up.
import {
  DAY,
  hasClock,
  MONTHS,
  partsOf,
  readings,
  secondsOfDay,
  stampReader,
  type DateOrder,
  type Parts,
} from "./stamps.js";

const twoDigits = (field: number): string => `${field}`.padStart(2, "0");

/** The stamp that lies `share` of the way from one to the next, or beyond it. Its date is spelled like theirs. */
export function stampBetween(first: string, second: string, share: number, order?: DateOrder): string {
  const read = stampReader(order);
  const start = read(first) ?? NaN;
  const step = (read(second) ?? NaN) - start;
  if (Number.isNaN(step)) return share < 1 ? first : second;
  const [before, after] = [partsOf(first)!, partsOf(second)!];
  // Within the later stamp's day its zone applies, which matters when the clocks change.
  const fromSecond = secondsOfDay(after) + (share - 1) * step;
  const [base, time] = fromSecond >= 0 ? [after, fromSecond] : [before, secondsOfDay(before) + share * step];
  // Over a long step, the rounding error of `share` would show in the nanoseconds.
  const isWhole = Math.abs(time - Math.round(time)) < 1e-12 * Math.abs(step);
  const seconds = isWhole ? Math.round(time) : Math.round(time * 1e9) / 1e9;
  const days = Math.floor(seconds / DAY);

  const timed = hasClock(first) ? before : after;
  const date = base.date && days ? laterDate(base, days, [before, after], step, order) : base.date;
  if (timed.seconds === undefined) return date ?? base.date!;
  // Hours run on past 24 in an elapsed time, and where the next date cannot be known.
  const wraps = base.date ? date !== undefined : secondsOfDay(after) < DAY;
  const stamp =
    `${date ?? base.date ?? ""}${base.gap ?? timed.gap}` +
    `${clockText(wraps ? seconds - days * DAY : seconds)}${base.zone ?? ""}`;
  return timed.half ? spelledLike(stamp, hasClock(first) ? first : second) : stamp;
}

/** Such as 09:05:00.250, with 3, 6 or 9 decimals. */
function clockText(seconds: number): string {
  const nanoseconds = Math.round(seconds * 1e9);
  const whole = Math.floor(nanoseconds / 1e9);
  const fields = [whole / 3600, (whole / 60) % 60, whole % 60].map((field) => twoDigits(Math.floor(field)));
  return `${fields.join(":")}.${`${nanoseconds % 1e9}`.padStart(9, "0").replace(/(?:000){1,2}$/, "")}`;
}

/** `stamp` with its time of day in the form of `model`: its hours, its decimal mark, and its digits unless more are needed. */
export function spelledLike(stamp: string, model: string): string {
  if (!hasClock(stamp) || !hasClock(model)) return stamp;
  const [parts, form] = [partsOf(stamp)!, partsOf(model)!];
  const { date = "", gap, zone = "" } = parts;
  const [hours, minutes, seconds, decimals] = clockText(secondsOfDay(parts)).split(/[:.]/);
  const { fraction: oldFraction = ".", half = "" } = form;
  const digits = decimals.replace(/0+$/, "").padEnd(oldFraction.length - 1, "0");
  const fraction = digits && oldFraction[0] + digits;
  const leading = form.hours ?? form.minutes!;
  const width = leading[0] === "0" || !half ? Math.min(leading.length, 2) : 1;
  const hour = half ? Number(hours) % 12 || 12 : Number(hours);
  let fields = [`${hour}`, minutes, seconds];
  if (!form.hours && form.fraction) fields = [`${60 * hour + Number(minutes)}`, seconds];
  else if (!form.hours && seconds === "00" && !fraction) fields.pop();
  fields[0] = fields[0].padStart(width, "0");
  const letter = Number(hours) % 24 < 12 ? "a" : "p";
  const newHalf = half.replace(/[ap]/, letter).replace(/[AP]/, letter.toUpperCase());
  return `${date}${gap}${fields.join(":")}${fraction}${newHalf}${zone}`;
}

/** The date `days` after that of `base`, in its form. Nothing if the neighbours leave open whether the day or the month is first. */
function laterDate(
  base: Parts,
  days: number,
  neighbours: [Parts, Parts],
  step: number,
  known?: DateOrder,
): string | undefined {
  const date = base.date!;
  const [from, to] = neighbours.map((parts) => readings(parts.date ?? date));
  const orders = [0, 1].filter((order) => Math.abs((to[order] - from[order]) * DAY - step) < 2 * DAY);
  const hasName = /[a-z]/i.test(date);
  const startsWithYear = /^\d{4}/.test(date);
  // Dates with points have the day first, and those on a 12-hour clock nearly always the month.
  const custom = hasName || startsWithYear || date.includes(".") ? 0 : base.half ? 1 : undefined;
  const order = orders.length === 1 ? orders[0] : (known ?? custom);
  if (order === undefined) return undefined;

  const later = new Date((readings(date)[order] + days) * DAY * 1000);
  if (Number.isNaN(later.getTime())) return undefined;
  const [year, month, day] = [later.getUTCFullYear(), later.getUTCMonth() + 1, later.getUTCDate()];
  const fields = hasName
    ? [day, year]
    : startsWithYear
      ? [year, month, day]
      : [...(order === 0 ? [day, month] : [month, day]), year];
  const both = neighbours.map((parts) => parts.date).join(" ");
  const isPadded = /\b0\d\b/.test(both) || !(/\b\d\b/.test(both) || base.half);
  return date
    .replace(/\d+/g, (old) => {
      const field = fields.shift()!;
      if (field === year) return `${year}`.slice(-old.length);
      return isPadded ? twoDigits(field) : `${field}`;
    })
    .replace(/[a-z]+/i, (old) => monthLike(MONTHS[month - 1], old));
}

function monthLike(month: string, old: string): string {
  const name = old.length > 3 ? month : month.slice(0, 3);
  if (old === old.toUpperCase()) return name.toUpperCase();
  return old === old.toLowerCase() ? name : name[0].toUpperCase() + name.slice(1);
}
