import { signalIndices } from "../columns.js";
import { FILE_LIMITS } from "../limits.js";
import type { Batch } from "../recording.js";
import { counted, numberText, rounded } from "../../core/words.js";
import { timeBetween } from "./alignment.js";
import type { TimedBatch } from "./body.js";
import { LineError } from "./line-error.js";
import { spelledLike } from "./new-stamps.js";
import type { Table } from "./table.js";

interface Sample {
  line: number;
  time: number;
  values: Float64Array;
  cells: string[];
}

const BATCH_VALUES = 4096;
/** A row this share of a step from the grid lies on it. */
const ON_GRID = 1e-6;

/**
 * The step of a grid at `hertz`, in units of `unit` seconds. One row a day is 0.0000115740740741 Hz only after rounding,
 * which would make the grid drift off the rows. So a rate that is the rounded inverse of a round period means that period.
 */
export function gridStep(hertz: number, unit: number): number {
  const digits = hertz.toExponential().replace(/\.|e.*/g, "").length;
  const period = digits >= 6 && rounded(1 / hertz, Math.min(digits - 3, 5));
  return period && rounded(1 / period, digits) === hertz ? period / unit : 1 / (hertz * unit);
}

/**
 * Puts rows on an even grid that starts at the first one, by straight lines between them. Rows that share a stamp, or
 * have none, are first spread evenly up to the next stamp.
 */
export class Resampler {
  private readonly width: number;
  /** The rows since the time last moved. */
  private waiting: Sample[] = [];
  /** The first row of the stamp before theirs. */
  private earlier?: Sample;
  private start = NaN;
  private lastSpacing = 0;
  /** Rows on the grid so far. */
  private count = 0;
  private values: number[] = [];
  private rows: string[][] = [];

  /** `step` is in the time column's unit. */
  constructor(
    private readonly table: Table,
    private readonly step: number,
  ) {
    this.width = signalIndices(table.columns).length;
  }

  *push({ values, rows = [], times }: TimedBatch): Generator<Batch> {
    for (const [index, { line, time = this.waiting[0]?.time }] of times.entries()) {
      const stamp = this.waiting[0]?.time ?? time;
      if (!Number.isFinite(time)) throw new LineError(line, "--resample needs a time here that can be read in one way");
      if (time < stamp) throw new LineError(line, "the time goes back here, so --resample cannot order the rows");
      if (Math.max((time - stamp) / this.step, this.waiting.length) > FILE_LIMITS.resampledRows)
        throw new LineError(
          line,
          `--resample takes at most ${counted(FILE_LIMITS.resampledRows, "row")} from one stamp to the next; ` +
            "check the time here, its unit and the rate",
        );
      const sample = {
        line,
        time,
        values: values.subarray(index * this.width, (index + 1) * this.width),
        cells: rows[index] ?? [],
      };
      if (Number.isNaN(this.start)) this.start = time;
      if (time > stamp) {
        yield* this.place((time - stamp) / this.waiting.length, sample);
        [this.earlier, this.waiting] = [this.waiting[0], []];
      }
      this.waiting.push(sample);
    }
    yield this.take();
  }

  *end(): Generator<Batch> {
    if (this.waiting.length) yield* this.place(this.lastSpacing || this.step);
    yield this.take();
  }

  /** Fills the grid from the waiting rows, which lie `spacing` apart, up to the `next` one. */
  private *place(spacing: number, next?: Sample): Generator<Batch> {
    const { waiting, step } = this;
    const [first] = waiting;
    // Large stamps, such as Unix times, are themselves rounded.
    const tolerance = (ON_GRID * step + Number.EPSILON * Math.abs(first.time)) / spacing;
    for (; ; this.count++) {
      const exact = (this.count * step - (first.time - this.start)) / spacing;
      const place = Math.abs(exact - Math.round(exact)) <= tolerance ? Math.round(exact) : Math.max(exact, 0);
      if (next ? place >= waiting.length : place > waiting.length - 1) break;
      const [before, share] = [waiting[Math.floor(place)], place % 1];
      const after = waiting[Math.floor(place) + 1] ?? next;
      before.values.forEach((value, lane) =>
        this.values.push(share ? value + share * (after.values[lane] - value) : value),
      );
      this.rows.push(place === 0 ? before.cells : this.cellsAt(before, first.time + place * spacing, next));
      if (this.values.length >= BATCH_VALUES) yield this.take();
    }
    this.lastSpacing = spacing;
  }

  /** The text of the row before, with times between those of the two nearest stamps. */
  private cellsAt({ cells }: Sample, time: number, next?: Sample): string[] {
    const { columns, clock, layout, dateOrder } = this.table;
    const [from, to] = next ? [this.waiting[0], next] : [this.earlier ?? this.waiting[0], this.waiting[0]];
    const decimals = Math.max(0, Math.min(100, Math.ceil(-Math.log10(this.step)) + 9));
    return cells.map((cell, index) => {
      if (columns[index]?.role !== "time") return cell;
      if (index === clock && layout.columns[index].content === "numbers" && Math.abs(time) < 2 ** 53)
        return numberText(Number((this.start + this.count * this.step).toFixed(decimals)));
      if (from === to) return cell;
      const between = timeBetween(from.cells, to.cells, index, (time - from.time) / (to.time - from.time), dateOrder);
      // On a grid of whole minutes, decimals would only set the new stamps apart from the file's own.
      return this.step % 60 === 0 ? spelledLike(between, cell) : between;
    });
  }

  private take(): Batch {
    const batch = { values: Float64Array.from(this.values), rows: this.rows };
    [this.values, this.rows] = [[], []];
    return batch;
  }
}
