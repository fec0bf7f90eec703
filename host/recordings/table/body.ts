import { ONE_COLUMN_EACH } from "../columns.js";
import type { Batch } from "../recording.js";
import { counted, quoted } from "../../core/words.js";
import { CellReader } from "./cells.js";
import type { Clock } from "./clock.js";
import { LineError } from "./line-error.js";
import { LineReader } from "./lines.js";
import { isNumber } from "./numbers.js";
import { isComment, type Row, type RowSource } from "./rows.js";
import { labelColumns, SeriesCheck } from "./series.js";
import { clockOf, rowSourceOf, type Table } from "./table.js";

/** Small batches are garbage before the collector moves them, which saves both time and memory. */
const BATCH_BYTES = 16384;

const MANY_STRAYS = 50;

/** With `resample`, each row's line and its time in the clock's unit. */
export interface TimedBatch extends Batch {
  times: { line: number; time?: number }[];
}

/** Lines that are no samples: how many, and the first. */
class Tally {
  count = 0;
  line = 0;

  add(line: number, count = 1): void {
    this.count += count;
    this.line ||= line;
  }
}

/** One pass over a table's lines, which tells its rows from comments, blanks and stray lines. */
export class BodyReader {
  readonly clock?: Clock;
  readonly lines: LineReader;
  /** With `keepLayout`, the lines that are no samples, each with the number of rows before it. The writer takes them. */
  readonly asides: { row: number; line: number; text: string }[] = [];
  private readonly source: RowSource;
  private readonly cells: CellReader;
  private readonly series?: SeriesCheck;
  private linesToSkip: number;
  private rowCount = 0;
  private lastRow?: Row;
  /** Empty rows since the last one with data. */
  private blanks = new Tally();
  private readonly skipped = new Tally();
  private readonly strays = new Tally();

  constructor(
    private readonly table: Table,
    private readonly warn: (message: string) => void = () => {},
  ) {
    this.lines = new LineReader(table.spelling.encoding, table.options.strayLines === "skip");
    this.source = rowSourceOf(table);
    this.cells = new CellReader(table, warn);
    this.clock = clockOf(table);
    const labels = table.selection?.isOneSeries ? [] : labelColumns(table);
    if (labels.length) this.series = new SeriesCheck(table, labels);
    this.linesToSkip = table.layout.firstLine - 1;
  }

  *push(chunk: Uint8Array): Generator<TimedBatch> {
    for (let start = 0; start < chunk.length; start += BATCH_BYTES)
      yield this.read(this.split(this.lines.push(chunk.subarray(start, start + BATCH_BYTES))));
  }

  end(): TimedBatch {
    const rows = this.split(this.lines.end());
    const last = rows.at(-1);
    if (last && this.lastRow && last.cells.length && !isComment(last.text) && this.cells.isShort(last)) {
      this.warn(`line ${last.line}: the file ends in the middle of this row, which is left out`);
      rows.pop();
    }
    const batch = this.read([...rows, ...this.source.end()]);
    if (this.table.selection && !this.rowCount) throw this.table.selection.noMatch();
    this.series?.end();
    return batch;
  }

  /** What only the whole pass can tell. */
  warnings(): string[] {
    const { lines, source, skipped, strays, lastRow } = this;
    const { layout, options } = this.table;
    const { length: signals } = this.cells.signals;
    return [
      lines.firstLegacyLine &&
        `line ${lines.firstLegacyLine} is not UTF-8 and is read as Windows-1252; --encoding names another code page`,
      source.firstSpanningLine && `line ${source.firstSpanningLine}: a quoted cell runs over several lines`,
      // A time column shows whether rows are lost.
      skipped.count > 0 &&
        !this.clock &&
        !options.emptyRows &&
        `line ${skipped.line}: skipped ${counted(skipped.count, "empty row")} from here on; ` +
          "--empty-rows hold takes them as missing samples, and --empty-rows skip says they are not",
      strays.count > 0 && `line ${strays.line}: skipped ${counted(strays.count, "stray line")} from here on`,
      lastRow &&
        /^(?:totals?|sum|mean|average):?$/i.test(lastRow.cells[0]) &&
        `line ${lastRow.line}: ${quoted(lastRow.text)} looks like a summary, but is filtered as a sample`,
      lastRow?.line === layout.firstLine &&
        !layout.hasHeader &&
        signals > 2 &&
        `line ${lastRow.line} is the only row, with ${signals} numbers. ${ONE_COLUMN_EACH}`,
      ...(this.clock?.warnings(options.resample) ?? []),
    ].filter((warning) => typeof warning === "string");
  }

  private split(lines: string[]): Row[] {
    const skipped = Math.min(this.linesToSkip, lines.length);
    this.linesToSkip -= skipped;
    return this.source.push(skipped ? lines.slice(skipped) : lines);
  }

  private read(all: Row[]): TimedBatch {
    const { columns, options, selection } = this.table;
    const holds = options.emptyRows === "hold";
    const width = this.cells.signals.length;
    const values = new Float64Array((all.length + (holds ? this.blanks.count : 0)) * width);
    const rows: string[][] = [];
    const times: TimedBatch["times"] = [];
    const take = (row: Row): number | undefined => {
      const time = this.cells.read(row, values, rows.length * width);
      this.clock?.add(time, row.line);
      if (options.keepLayout) row.cells[columns.length] = row.text;
      if (options.resample) times.push({ line: row.line, time });
      rows.push(row.cells);
      this.rowCount++;
      this.lastRow = row;
      return time;
    };

    for (const row of all) {
      if (this.isBlank(row)) {
        if (this.lastRow) this.blanks.add(row.line);
        if (!(holds && this.lastRow)) this.setAside(row);
      } else if (isComment(row.text) && !this.isDataAfterAll(row)) this.setAside(row);
      else if (selection && !this.cells.isShort(row) && !selection.includes(row)) this.blanks = new Tally();
      else {
        const { count, line } = this.blanks;
        if (count) {
          this.skipped.add(line, count);
          this.blanks = new Tally();
          for (let index = 0; holds && index < count; index++)
            take({ line: line + index, cells: columns.map(() => ""), text: "" });
        }
        let time: number | undefined;
        try {
          time = take(row);
        } catch (error) {
          this.skipStray(row, error);
          continue;
        }
        this.series?.add(row, time, values.subarray((rows.length - 1) * width, rows.length * width));
      }
    }
    const hasCells = this.cells.passing.length > 0 || options.keepLayout;
    return { values: values.subarray(0, rows.length * width), rows: hasCells ? rows : undefined, times };
  }

  private skipStray(row: Row, error: unknown): void {
    if (this.table.options.strayLines !== "skip" || !(error instanceof LineError)) throw error;
    this.strays.add(row.line);
    this.setAside(row);
    // A live pipe has no end at which to tell.
    if (this.strays.count === MANY_STRAYS && this.rowCount < MANY_STRAYS)
      this.warn(`most lines so far are skipped as stray, such as ${error.message}`);
  }

  private setAside({ line, text }: Row): void {
    if (this.table.options.keepLayout) this.asides.push({ row: this.rowCount, line, text });
  }

  /** In a single column, "" is how pandas writes a missing value. */
  private isBlank({ cells }: Row): boolean {
    return !cells[0] && cells.every((cell) => cell === "") && !(this.table.columns.length === 1 && cells.length === 1);
  }

  /** A first column of text may hold "#1". */
  private isDataAfterAll({ cells }: Row): boolean {
    const isText = this.table.layout.columns[0].content === "text";
    return isText && this.cells.signals.every((index) => isNumber(cells[index] ?? ""));
  }
}
