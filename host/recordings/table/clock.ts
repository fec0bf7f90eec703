import type { FoundRate, Timing } from "../recording.js";
import { counted, rounded } from "../../core/words.js";
import { DAY } from "./stamps.js";
import { StepHistory, StepSizes, type RateChange, type StepSummary } from "./steps.js";

/** The share by which a rate may differ from that of fine stamps. */
export const CLOCK_TOLERANCE = 0.01;

/** Unix times of our age. With longer steps, the numbers may as well count a finer unit since a board started. */
const UNIX_TIMES = [
  { unit: 1, name: "seconds", longestStep: 1 },
  { unit: 1e-3, name: "milliseconds", longestStep: 250 },
  { unit: 1e-6, name: "microseconds", longestStep: 250_000 },
  { unit: 1e-9, name: "nanoseconds", longestStep: Infinity },
];

/** Which kind of Unix time starts at `start` and goes on by `step`, if any. */
export function unixTime(start: number, step: number): (typeof UNIX_TIMES)[number] | undefined {
  return UNIX_TIMES.find(({ unit, longestStep }) => start * unit > 1e9 && start * unit < 4e9 && step <= longestStep);
}

/** In seconds, the intervals at which a spreadsheet's dates are known as such. */
const LOGGING_INTERVALS = [1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600];

/** Spreadsheets count days from 1900. */
export function isSerialDate(time: number): boolean {
  return time > 30000 && time < 60000;
}

/**
 * In seconds. A bare number is a Unix time, a spreadsheet's date, or seconds if it steps by fractions. Steps of 1 or more
 * may as well be ms.
 */
export function guessedUnit(start: number, step: number, fractional: boolean): number | undefined {
  if (isSerialDate(start)) {
    if (LOGGING_INTERVALS.some((interval) => Math.abs((step * DAY) / interval - 1) < 0.005)) return DAY;
    if (step < 1e-4) return undefined;
  }
  return unixTime(start, step)?.unit ?? (fractional && step < 1 ? 1 : undefined);
}

/** Follows a time column in constant memory, for its rate and how even it is. */
export class Clock {
  private rows = 0;
  private first?: { row: number; time: number };
  private lastRow = 0;
  private lastTime = NaN;
  private fractional = false;
  private unknownLine?: number;
  private readonly sizes: StepSizes;
  private readonly history = new StepHistory();
  private backward = { count: 0, total: 0, line: 0 };

  /** `unit` is in seconds, where it is known. `tick` is the stamps' last digit. */
  constructor(
    private readonly label: string,
    private readonly unit: number | undefined,
    tick: number,
  ) {
    this.sizes = new StepSizes(tick);
  }

  /** Whether the time has moved yet. */
  get running(): boolean {
    return this.sizes.longest.step > 0 || this.backward.count > 0 || this.unknownLine !== undefined;
  }

  /** Takes each row's time: undefined if it has none, NaN if it can be read in two ways. */
  add(time: number | undefined, line: number): void {
    const row = this.rows++;
    if (time === undefined) return;
    if (!Number.isFinite(time)) return void (this.unknownLine ??= line);
    this.first ??= { row, time };
    this.fractional ||= !Number.isInteger(time);
    const step = (time - this.lastTime) / (row - this.lastRow);
    if (step >= 0) {
      this.sizes.add(step, row - this.lastRow, row, line);
      this.history.add(step, line);
    } else if (step < 0) {
      const { count, total, line: firstLine } = this.backward;
      this.backward = { count: count + 1, total: total - step, line: firstLine || line };
    }
    this.lastRow = row;
    this.lastTime = time;
  }

  /** By the span without its gaps, since stamps may repeat; or why there is none. */
  rate(partial = false): FoundRate | string {
    const { label, span, backward } = this;
    if (this.unknownLine) return `the time in ${label} on line ${this.unknownLine} can be read in two ways`;
    if (backward.total > 0.01 * Math.max(span, 0)) return `the time in ${label} goes back on line ${backward.line}`;
    if (!(span > 0)) return `the time in ${label} does not advance`;
    const steps = this.sizes.summary()!;
    const step = this.meanStep(steps);
    const unit = this.secondsPerUnit(step);
    if (!unit) return `the unit of ${label}, which steps by ${rounded(step, 4)}, is not known (--time-unit names it)`;
    const { rows: gaps, time: gapTime } = steps.leftOut;
    const isSerial = !this.unit && unit === DAY;
    // Taking a long pause off the span costs digits, and a spreadsheet's dates have few to begin with.
    const hertz = isSerial ? 1 / rounded(step * DAY, 6) : rounded(1 / (step * unit), gaps ? 9 : 12);
    if (!(hertz > 0 && hertz < Infinity)) return `the time in ${label} gives no usable rate`;
    // Coarse stamps leave each stretch between gaps uncertain by one tick.
    const ticks = steps.usual > 1.1 * step ? ((gaps + 1) * steps.usual) / (span - gapTime) : 0;
    const guess = isSerial ? "a spreadsheet's days" : (unixTime(this.first!.time, step)?.name ?? "seconds");
    return {
      hertz,
      source:
        `the span of ${partial ? `the first ${counted(this.rows, "row")} of ` : ""}time ${label}` +
        (gaps ? `, less ${counted(gaps, "gap")}` : "") +
        (this.unit ? "" : `, taken as ${guess}`),
      tolerance: CLOCK_TOLERANCE + ticks,
    };
  }

  timing(): Timing | undefined {
    const steps = this.sizes.summary();
    if (!steps) return undefined;
    const { gaps, short, jitter, scattered } = steps;
    const { shortest, longest, repeated } = this.sizes;
    const unit = this.secondsPerUnit(this.meanStep(steps));
    const changes = this.change(steps) !== undefined;
    return {
      even: !gaps && !short && !changes && !this.backward.count,
      inSeconds: unit !== undefined,
      usualStep: steps.usual * (unit ?? 1),
      shortestStep: shortest.step * (unit ?? 1),
      longestStep: longest.step * (unit ?? 1),
      jitter,
      gaps,
      shortSteps: short,
      repeatedStamps: repeated,
      backwardSteps: this.backward.count,
      rateChanges: changes || scattered,
    };
  }

  /** With `resampled`, the steps need not be even. */
  warnings(resampled = false): string[] {
    const { label, backward } = this;
    const steps = this.sizes.summary();
    const faults = steps ? this.faults(steps, resampled) : [];
    const remedy = resampled
      ? "--resample bridges each with a straight line"
      : "Rows are filtered as if evenly spaced; --resample puts them on an even grid";
    const mayBeDays =
      steps && !this.unit && isSerialDate(this.first!.time) && this.secondsPerUnit(this.meanStep(steps)) === 1;
    return [
      mayBeDays && `time ${label} is taken as seconds, but may be a spreadsheet's days; --time-unit s or d settles it`,
      faults.length > 0 && `time ${label} has ${resampled ? "" : "uneven steps: "}${faults.join("; ")}. ${remedy}`,
      backward.count && `time ${label} goes back ${counted(backward.count, "time")}, first on line ${backward.line}`,
    ].filter((warning) => typeof warning === "string");
  }

  private faults(steps: StepSummary, resampled: boolean): string[] {
    const { shortest, longest } = this.sizes;
    const unit = this.secondsPerUnit(this.meanStep(steps));
    const duration = (step: number): string => (unit ? `${rounded(step * unit, 3)} s` : `${rounded(step, 3)}`);
    const extreme = ({ step, line }: typeof longest): string => `${duration(step)}, before line ${line}`;
    const gaps = `${counted(steps.gaps, "gap")}, the longest of ${extreme(longest)}`;
    if (resampled) return steps.gaps && !steps.scattered ? [gaps] : [];
    const change = this.change(steps);
    const pace = (step: number): string =>
      unit ? `${rounded(1 / (step * unit), 3)} Hz` : `steps of ${duration(step)}`;
    const faults = change
      ? [`the rate changes from ${pace(change.from)} to ${pace(change.to)} near line ${change.line}`]
      : [];
    if (steps.scattered) return [...faults, `they run from ${extreme(shortest)}, to ${extreme(longest)}`];
    if (steps.gaps) faults.push(gaps);
    if (steps.short) faults.push(`${counted(steps.short, "short step")}, the shortest of ${extreme(shortest)}`);
    return steps.gaps || steps.short ? [...faults, `the usual step is ${duration(steps.usual)}`] : faults;
  }

  private change({ usual }: StepSummary): RateChange | undefined {
    return this.history.change(usual, this.sizes.repeated > 0.1 * this.rows);
  }

  private get span(): number {
    return this.lastTime - (this.first?.time ?? NaN);
  }

  private meanStep({ leftOut }: StepSummary): number {
    return (this.span - leftOut.time) / (this.lastRow - this.first!.row - leftOut.rows);
  }

  private secondsPerUnit(step: number): number | undefined {
    return this.unit ?? guessedUnit(this.first!.time, step, this.fractional);
  }
}
