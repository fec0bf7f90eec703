import type { FoundRate } from "../recording.js";
import { counted, rounded } from "../words.js";

const BINS_PER_OCTAVE = 32;
/** A step of this many usual ones is a gap: one lost row shows, and jitter does not. */
const GAP = 1.75;
/** Unix times of our age. With longer steps, the numbers may as well count a finer unit since a board started. */
const UNIX_TIMES = [
  { unit: 1, name: "seconds", longestStep: 1 },
  { unit: 1e-3, name: "milliseconds", longestStep: 250 },
  { unit: 1e-9, name: "nanoseconds", longestStep: Infinity },
];

/** Follows a time column in constant memory, for its rate and its gaps. */
export class Clock {
  private rows = 0;
  private first?: { row: number; time: number };
  private lastRow = 0;
  private lastTime = NaN;
  private fractional = false;
  private unknownLine?: number;
  /** How many forward steps fall in each bin of size. */
  private readonly steps = new Map<number, number>();
  private longest = { step: 0, line: 0 };
  private backward = { count: 0, total: 0, line: 0 };

  /** `unit` is in seconds, where it is known. */
  constructor(
    private readonly label: string,
    private readonly unit?: number,
  ) {}

  /** Whether the time has moved yet. */
  get running(): boolean {
    return this.steps.size > 0 || this.backward.count > 0 || this.unknownLine !== undefined;
  }

  /** Takes each row's time: undefined if it has none, NaN if it can be read in two ways. */
  add(time: number | undefined, line: number): void {
    const row = this.rows++;
    if (time === undefined) return;
    if (!Number.isFinite(time)) return void (this.unknownLine ??= line);
    this.first ??= { row, time };
    this.fractional ||= !Number.isInteger(time);
    const step = (time - this.lastTime) / (row - this.lastRow);
    if (step > 0) {
      const bin = Math.round(BINS_PER_OCTAVE * Math.log2(step));
      this.steps.set(bin, (this.steps.get(bin) ?? 0) + 1);
      if (step > this.longest.step) this.longest = { step, line };
    } else if (step < 0) {
      const { count, total, line: firstLine } = this.backward;
      this.backward = { count: count + 1, total: total - step, line: firstLine || line };
    }
    this.lastRow = row;
    this.lastTime = time;
  }

  /** By total span, since stamps may repeat; or why there is none. */
  rate(partial = false): FoundRate | string {
    const { label, span, backward } = this;
    if (this.unknownLine) return `the time in ${label} on line ${this.unknownLine} can be read in two ways`;
    if (backward.total > 0.01 * Math.max(span, 0)) return `the time in ${label} goes back on line ${backward.line}`;
    if (!(span > 0)) return `the time in ${label} does not advance`;
    const unit = this.secondsPerUnit;
    if (!unit)
      return `the unit of ${label}, which steps by ${rounded(this.meanStep, 4)}, is not known (--time-unit names it)`;
    const hertz = rounded(1 / (this.meanStep * unit), 12);
    if (!(hertz > 0 && hertz < Infinity)) return `the time in ${label} gives no usable rate`;
    const rows = partial ? `the first ${counted(this.rows, "row")} of ` : "";
    // Coarse stamps leave the span uncertain by one tick.
    const tick = this.usualStep > 1.1 * this.meanStep ? this.usualStep / span : 0;
    return {
      hertz,
      source: `the span of ${rows}time ${label}${this.unit ? "" : `, taken as ${this.unixTime?.name ?? "seconds"}`}`,
      tolerance: 0.01 + tick,
    };
  }

  warnings(): string[] {
    const { label, backward, longest, usualStep, secondsPerUnit: unit } = this;
    const duration = (step: number): string => (unit ? `${rounded(step * unit, 3)} s` : `${rounded(step, 3)}`);
    const least = GAP * Math.max(usualStep, this.meanStep);
    let gaps = 0;
    for (const [bin, count] of this.steps) if (2 ** (bin / BINS_PER_OCTAVE) > least) gaps += count;
    return [
      gaps &&
        `time ${label} has ${counted(gaps, "gap")}; the longest is ${duration(longest.step)}, before line ` +
          `${longest.line}, where the mean step is ${duration(this.meanStep)}. Rows are filtered as if evenly spaced`,
      backward.count && `time ${label} goes back ${counted(backward.count, "time")}, first on line ${backward.line}`,
    ].filter((warning) => typeof warning === "string");
  }

  private get span(): number {
    return this.lastTime - (this.first?.time ?? NaN);
  }

  private get meanStep(): number {
    return this.span / (this.lastRow - (this.first?.row ?? 0));
  }

  /** The median of the forward steps. */
  private get usualStep(): number {
    const bins = [...this.steps].sort(([a], [b]) => a - b);
    let left = bins.reduce((sum, [, count]) => sum + count, 0) / 2;
    return 2 ** ((bins.find(([, count]) => (left -= count) <= 0)?.[0] ?? NaN) / BINS_PER_OCTAVE);
  }

  private get unixTime(): (typeof UNIX_TIMES)[number] | undefined {
    const start = this.first?.time ?? 0;
    return UNIX_TIMES.find(
      ({ unit, longestStep }) => start * unit > 1e9 && start * unit < 4e9 && this.meanStep <= longestStep,
    );
  }

  /** A bare number is a Unix time, or seconds if it steps by fractions. Steps of 1 or more may as well be ms. */
  private get secondsPerUnit(): number | undefined {
    const start = this.first?.time ?? 0;
    // Spreadsheets count days from 1900.
    const isSerialDate = start > 30000 && start < 60000 && this.meanStep < 1e-4;
    return this.unit ?? this.unixTime?.unit ?? (this.fractional && this.meanStep < 1 && !isSerialDate ? 1 : undefined);
  }
}
