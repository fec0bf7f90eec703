import { findColumn, labelOf, ONE_COLUMN_EACH, signalIndices, type Column } from "../columns.js";
import type { Batch } from "../recording.js";
import { counted, quoted } from "../words.js";
import { Clock } from "./clock.js";
import type { Layout } from "./layout.js";
import { LineError } from "./line-error.js";
import { LineReader } from "./lines.js";
import { timeUnitIn } from "./names.js";
import { isMissing, isNumber, isPlainNumber, type NumberReader } from "./numbers.js";
import { TIME_UNITS, type TableOptions } from "./options.js";
import { isComment, RowReader, type Row } from "./rows.js";
import { hasClock, stampReader } from "./stamps.js";

export interface Table {
  layout: Layout;
  columns: Column[];
  options: TableOptions;
  encoding?: string;
  readNumber: NumberReader;
}

/** Small batches are garbage before the collector moves them, which saves both time and memory. */
const BATCH_BYTES = 16384;

/** One pass over a table's data, which holds every row to the layout. */
export class BodyReader {
  readonly clock?: Clock;
  private readonly lines: LineReader;
  private readonly rows: RowReader;
  private readonly signals: number[];
  private readonly passing: number[];
  private readonly time: number;
  private readonly readStamp = stampReader();
  private linesToSkip: number;
  private lastRow?: Row;
  /** Empty rows since the last one with data. */
  private blanks = { count: 0, line: 0 };
  private skipped = { count: 0, line: 0 };
  private readonly doubtedColumns = new Set<number>();

  constructor(
    private readonly table: Table,
    private readonly warn: (message: string) => void = () => {},
  ) {
    const { layout, columns, options } = table;
    this.lines = new LineReader(table.encoding);
    this.rows = new RowReader(layout.separator, layout.firstLine);
    this.linesToSkip = layout.firstLine - 1;
    this.signals = signalIndices(columns);
    this.passing = columns.flatMap(({ role }, index) => (role === "signal" ? [] : [index]));
    this.time = clockColumn(table);
    if (this.time < 0) return;
    const { name, unit, content } = layout.columns[this.time];
    const timeUnit = content === "stamps" ? "s" : (options.timeUnit ?? timeUnitIn(`${name} ${unit}`));
    this.clock = new Clock(labelOf(columns, this.time), timeUnit && TIME_UNITS[timeUnit]);
  }

  *push(chunk: Uint8Array): Generator<Batch> {
    for (let start = 0; start < chunk.length; start += BATCH_BYTES)
      yield this.read(this.split(this.lines.push(chunk.subarray(start, start + BATCH_BYTES))));
  }

  end(): Batch {
    const rows = this.split(this.lines.end());
    this.rows.end();
    const [last] = rows;
    if (!last || !this.lastRow || !last.cells.length || isComment(last.text) || !this.isShort(last))
      return this.read(rows);
    this.warn(`line ${last.line}: the file ends in the middle of this row, which is left out`);
    return this.read([]);
  }

  /** What only the whole pass can tell. */
  warnings(): string[] {
    const { lines, rows, skipped, lastRow } = this;
    return [
      lines.firstLegacyLine &&
        `line ${lines.firstLegacyLine} is not UTF-8 and is read as Windows-1252; --encoding names another code page`,
      rows.firstSpanningLine && `line ${rows.firstSpanningLine}: a quoted cell runs over several lines`,
      // A time column shows whether rows are lost.
      skipped.count > 0 &&
        !this.clock &&
        !this.table.options.emptyRows &&
        `line ${skipped.line}: skipped ${counted(skipped.count, "empty row")} from here on; ` +
          "--empty-rows hold takes them as missing samples, and --empty-rows skip says they are not",
      lastRow &&
        /^(?:totals?|sum|mean|average):?$/i.test(lastRow.cells[0]) &&
        `line ${lastRow.line}: ${quoted(lastRow.text)} looks like a summary, but is filtered as a sample`,
      lastRow?.line === this.table.layout.firstLine &&
        !this.table.layout.hasHeader &&
        this.signals.length > 2 &&
        `line ${lastRow.line} is the only row, with ${this.signals.length} numbers. ${ONE_COLUMN_EACH}`,
      ...(this.clock?.warnings() ?? []),
    ].filter((warning) => typeof warning === "string");
  }

  private split(lines: string[]): Row[] {
    const skipped = Math.min(this.linesToSkip, lines.length);
    this.linesToSkip -= skipped;
    return this.rows.push(skipped ? lines.slice(skipped) : lines);
  }

  private read(all: Row[]): Batch {
    const rows = this.dataRows(all);
    const values = new Float64Array(rows.length * this.signals.length);
    let at = 0;
    for (const row of rows) {
      this.checkWidth(row);
      for (const index of this.signals) values[at++] = this.readSignal(row, index);
      for (const index of this.passing) row.cells[index] = this.readPassing(row, index);
      this.clock?.add(this.readTime(row), row.line);
    }
    this.lastRow = rows.at(-1) ?? this.lastRow;
    return { values, rows: this.passing.length ? rows.map(({ cells }) => cells) : undefined };
  }

  private dataRows(all: Row[]): Row[] {
    const { columns, options } = this.table;
    const rows: Row[] = [];
    for (const row of all) {
      const { cells, line } = row;
      // In a single column, "" is how pandas writes a missing value.
      if (!cells[0] && cells.every((cell) => cell === "") && !(columns.length === 1 && cells.length === 1)) {
        if (rows.length || this.lastRow) this.blanks = { count: this.blanks.count + 1, line: this.blanks.line || line };
        continue;
      }
      if (isComment(row.text) && !this.isDataAfterAll(row)) continue;
      const { count, line: blankLine } = this.blanks;
      if (count) {
        this.skipped = { count: this.skipped.count + count, line: this.skipped.line || blankLine };
        for (let index = 0; options.emptyRows === "hold" && index < count; index++)
          rows.push({ line: blankLine + index, cells: columns.map(() => ""), text: "" });
        this.blanks = { count: 0, line: 0 };
      }
      rows.push(row);
    }
    return rows;
  }

  /** A first column of text may hold "#1". */
  private isDataAfterAll({ cells }: Row): boolean {
    const { layout } = this.table;
    return layout.columns[0].content === "text" && this.signals.every((index) => isNumber(cells[index] ?? ""));
  }

  private isShort({ cells }: Row): boolean {
    return cells.length <= this.signals.at(-1)! || cells.length <= this.time;
  }

  private checkWidth(row: Row): void {
    const { columns, layout } = this.table;
    const { cells } = row;
    if (cells.length === columns.length) return;
    if (!this.isShort(row) && cells.slice(columns.length).every((cell) => cell === "")) return;
    throw new LineError(
      row.line,
      `${quoted(row.text)} has ${counted(cells.length, "cell")}, but the table has ${counted(columns.length, "column")}` +
        (this.skipHint(row) || `. The separator is taken to be "${layout.separator}"; --separator names another`),
    );
  }

  private readSignal(row: Row, index: number): number {
    const number = this.table.readNumber(row.cells[index]);
    if (number !== undefined) return Number(number);
    if (isMissing(row.cells[index])) return NaN;
    throw this.unreadable(
      row,
      index,
      "a number",
      "Empty the cell to have it held, or leave the column out of --columns",
    );
  }

  private readPassing(row: Row, index: number): string {
    const { layout, columns, options, readNumber } = this.table;
    const cell = row.cells[index] ?? "";
    const { content } = layout.columns[index];
    if (content === "numbers") return readNumber(cell) ?? cell;
    if (content === "stamps" || options.columns || this.doubtedColumns.has(index)) return cell;
    if (/^[^\p{L}\d#]{0,3}\d/u.test(cell)) {
      this.doubtedColumns.add(index);
      this.warn(
        `line ${row.line}: ${labelOf(columns, index)} holds ${quoted(cell)}, but is not filtered, as its first rows ` +
          "are not plain numbers; --columns settles which columns are",
      );
    }
    return cell;
  }

  private readTime(row: Row): number | undefined {
    const cell = row.cells[this.time];
    const stamped = this.table.layout.columns[this.time].content === "stamps";
    const time = stamped ? this.readStamp(cell) : isPlainNumber(cell) ? Number(cell) : undefined;
    if (time !== undefined || isMissing(cell)) return time;
    throw this.unreadable(row, this.time, "a time", "Mend or remove the row, or give --time-column none and --columns");
  }

  private unreadable(row: Row, index: number, kind: string, remedy: string): LineError {
    const { columns, layout } = this.table;
    const cell = row.cells[index];
    const where = `${quoted(cell)} in ${labelOf(columns, index)}`;
    if (!isNumber(cell) || layout.columns[index].content === "stamps")
      return new LineError(row.line, `${where} is not ${kind}. ${remedy}${this.skipHint(row)}`);
    return new LineError(
      row.line,
      `${where} is not a plain number with a decimal ${layout.decimal}. ` +
        "--decimal point or --decimal comma names the mark, and lets the other separate thousands",
    );
  }

  private skipHint({ line }: Row): string {
    const near = this.table.layout.sample.slice(0, 5).some((row) => row.line === line);
    return near
      ? `. If the table starts further down, give --skip ${line}; if this is its header, add --header to --skip ${line - 1}`
      : "";
  }
}

/** Of several time columns, the one that the user named, or else one with a time of day or with a unit. */
function clockColumn({ layout, columns, options }: Table): number {
  if (options.timeColumn === "none") return -1;
  const names = columns.map(({ name }) => name);
  if (options.timeColumn !== undefined) return findColumn(options.timeColumn, names, "--time-column");
  const merits = layout.columns.map(({ name, unit, content }, index): number => {
    if (columns[index].role !== "time") return 0;
    if (content === "numbers") return timeUnitIn(`${name} ${unit}`) ? 4 : 2;
    return layout.sample.some(({ cells }) => hasClock(cells[index] ?? "")) ? 3 : 1;
  });
  const best = merits.reduce((most, merit) => Math.max(most, merit));
  return best ? merits.indexOf(best) : -1;
}
