// The steps of a time column, kept in constant memory: by size, and along the recording.

const BINS_PER_OCTAVE = 32;
/** A step of this many usual ones is a gap, and as much shorter is short: one lost row shows, and jitter does not. */
const GAP = 1.75;
/** A step of this many rows is a pause, however coarse or late the stamps are. */
const PAUSE = 10;
/** With a larger share of gaps, or of short steps, there is no usual step. */
const MOST_EXCEPTIONS = 0.2;

/** Steps of about one size. */
interface Bin {
  rows: number;
  time: number;
  squares: number;
  /** In rows, from one of these steps to the next. */
  nearest: number;
  furthest: number;
  lastRow: number;
}

export interface StepSummary {
  /** The median of the forward steps. */
  usual: number;
  /** The gaps that the rate leaves out. */
  leftOut: { rows: number; time: number };
  gaps: number;
  short: number;
  /** The standard deviation of the other forward steps, as a share of their mean. */
  jitter: number;
  /** Whether so many steps are gaps or short that none is the usual one. */
  scattered: boolean;
}

const sizeOf = ({ time, rows }: Bin): number => time / rows;
const sum = (bins: Bin[], field: "rows" | "time" | "squares"): number =>
  bins.reduce((total, bin) => total + bin[field], 0);

export class StepSizes {
  repeated = 0;
  shortest = { step: Infinity, line: 0 };
  longest = { step: 0, line: 0 };
  private readonly bins = new Map<number, Bin>();

  /** `tick` is the last digit of the stamps. */
  constructor(private readonly tick: number) {}

  /** Takes the step to `row`. It spans several `rows` where times are missing. */
  add(step: number, rows: number, row: number, line: number): void {
    if (step === 0) return void (this.repeated += rows);
    if (step > this.longest.step) this.longest = { step, line };
    if (step < this.shortest.step) this.shortest = { step, line };
    const key = Math.round(BINS_PER_OCTAVE * Math.log2(step));
    let bin = this.bins.get(key);
    if (bin) {
      bin.nearest = Math.min(bin.nearest, row - bin.lastRow);
      bin.furthest = Math.max(bin.furthest, row - bin.lastRow);
    } else this.bins.set(key, (bin = { rows: 0, time: 0, squares: 0, nearest: Infinity, furthest: 0, lastRow: row }));
    bin.rows += rows;
    bin.time += rows * step;
    bin.squares += rows * step * step;
    bin.lastRow = row;
  }

  /** Nothing until the time has advanced. */
  summary(): StepSummary | undefined {
    const bins = [...this.bins.values()].sort((one, other) => sizeOf(one) - sizeOf(other));
    if (!bins.length) return undefined;
    const rows = sum(bins, "rows");
    let left = rows / 2;
    const usual = sizeOf(bins.find((bin) => (left -= bin.rows) <= 0)!);
    const unusual = bins.filter((bin) => !this.isRounding(bin, usual, rows));
    const gaps = unusual.filter((bin) => sizeOf(bin) > GAP * usual);
    const short = unusual.filter((bin) => sizeOf(bin) < usual / GAP);
    const regular = bins.filter((bin) => !gaps.includes(bin) && !short.includes(bin));
    const jitter = Math.sqrt(
      Math.max((sum(regular, "squares") * sum(regular, "rows")) / sum(regular, "time") ** 2 - 1, 0),
    );
    const scattered = [gaps, short].some((some) => sum(some, "rows") > Math.max(MOST_EXCEPTIONS * rows, 2));

    const rowStep = (sum(bins, "time") - sum(gaps, "time")) / (rows + this.repeated - sum(gaps, "rows"));
    const pauses = gaps.filter((bin) => sizeOf(bin) > Math.max(PAUSE * rowStep, 3 * usual));
    const brief = gaps.filter((bin) => !pauses.includes(bin));
    const lostRows = sum(brief, "time") / usual - sum(brief, "rows");
    // A brief gap is a late stamp, and no loss, if rows that follow at once make up for it. Where stamps jitter, a few
    // such gaps cannot be told from late stamps, and hardly move the rate.
    const areLate = 2 * (this.repeated + sum(short, "rows")) >= lostRows || (jitter > 0.01 && lostRows < 0.005 * rows);
    // A computer that stamps rows as they arrive in packets gives erratic steps within each, and its time goes between them.
    const arePackets =
      sum(gaps, "rows") >= 5 &&
      2 * sum(gaps, "time") > sum(bins, "time") &&
      (jitter > 0.1 || this.repeated + sum(short, "rows") > 0.05 * rows);
    const leftOut = arePackets ? [] : scattered || areLate ? pauses : gaps;
    return {
      usual,
      leftOut: { rows: sum(leftOut, "rows"), time: sum(leftOut, "time") },
      gaps: sum(gaps, "rows"),
      short: sum(short, "rows"),
      jitter,
      scattered,
    };
  }

  /** Stamps in milliseconds at 900 Hz step by 1 and by 2. Unlike lost rows, the rarer step comes often or evenly. */
  private isRounding(bin: Bin, usual: number, rows: number): boolean {
    const recurs = bin.rows >= 3 && (bin.rows > 0.1 * rows || bin.furthest <= 1.5 * bin.nearest + 1);
    return recurs && Math.abs(sizeOf(bin) - usual) < 1.01 * this.tick;
  }
}

interface Stretch {
  line: number;
  time: number;
  longestStep: number;
}

export interface RateChange {
  line: number;
  /** The step before and after. */
  from: number;
  to: number;
}

const MOST_STRETCHES = 64;
const LEAST_CHANGE = 0.03;

/** The time that each of up to 64 equal stretches of rows takes. They double in length as the recording grows. */
export class StepHistory {
  private stretches: Stretch[] = [];
  private length = 4;
  private room = 0;

  add(step: number, line: number): void {
    if (this.room === 0) {
      if (this.stretches.length === MOST_STRETCHES) this.halve();
      this.stretches.push({ line, time: 0, longestStep: 0 });
      this.room = this.length;
    }
    const last = this.stretches[this.stretches.length - 1];
    last.time += step;
    if (step > last.longestStep) last.longestStep = step;
    this.room--;
  }

  /** Where the step changes for good, by more than jitter and the stamps' rounding explain. */
  change(usual: number, isCoarse: boolean): RateChange | undefined {
    const { length } = this;
    const middle = (values: number[]): number => values.toSorted((one, other) => one - other)[values.length >> 1];
    // One pause in a stretch is no change of rate.
    const steps = this.stretches
      .slice(0, this.room ? -1 : undefined)
      .map(({ time, longestStep }) => (isCoarse ? time / length : (time - longestStep) / (length - 1)));
    const smooth = steps.slice(2).map((_, index) => middle(steps.slice(index, index + 3)));
    const scatter = middle(steps.slice(1).map((step, index) => Math.abs(step - steps[index])));
    const [least, most] = [Math.min(...smooth), Math.max(...smooth)];
    if (!(most - least > LEAST_CHANGE * least + 6 * scatter + (isCoarse ? 1.01 * usual : 0.5 * usual) / length))
      return undefined;
    const isSlow = smooth.map((step) => step > (least + most) / 2);
    const [from, to] = [isSlow[0], !isSlow[0]].map((slow) => middle(smooth.filter((_, at) => isSlow[at] === slow)));
    return from > 0 && to > 0 ? { line: this.stretches[isSlow.indexOf(!isSlow[0]) + 1].line, from, to } : undefined;
  }

  private halve(): void {
    this.stretches = this.stretches.flatMap(({ line, time, longestStep }, index, all) => {
      const next = all[index + 1];
      return index % 2 ? [] : [{ line, time: time + next.time, longestStep: Math.max(longestStep, next.longestStep) }];
    });
    this.length *= 2;
  }
}
