import { labelOf, signalIndices } from "../columns.js";
import { counted, quoted } from "../../core/words.js";
import { LineError } from "./line-error.js";
import { isMissing, isNumber, isPlainNumber } from "./numbers.js";
import type { Row } from "./rows.js";
import { stampReader } from "./stamps.js";
import type { Table } from "./table.js";

const STRAY_HINT = "--stray-lines skip passes over such lines";
/** Where a board's millis() or micros() starts over. */
const TIMER_PERIODS = [2 ** 16, 2 ** 32];

/** Reads the cells of one row after another, and refuses a row that does not fit the table. */
export class CellReader {
  readonly signals: number[];
  readonly passing: number[];
  private readonly readStamp: ReturnType<typeof stampReader>;
  private readonly doubtedColumns = new Set<number>();
  private lastTime = NaN;
  private wrappedTime = 0;

  constructor(
    private readonly table: Table,
    private readonly warn: (message: string) => void,
  ) {
    this.readStamp = stampReader(table.dateOrder);
    this.signals = signalIndices(table.columns);
    this.passing = table.columns.flatMap(({ role }, index) => (role === "signal" ? [] : [index]));
  }

  /** Puts the signals into `values` from `at` on, respells the other cells in place, and returns the row's time. */
  read(row: Row, values: Float64Array, at: number): number | undefined {
    this.checkWidth(row);
    for (const index of this.signals) values[at++] = this.readSignal(row, index);
    for (const index of this.passing) row.cells[index] = this.readPassing(row, index);
    return this.table.clock < 0 ? undefined : this.readTime(row);
  }

  isShort({ cells, stray }: Row): boolean {
    return stray || cells.length <= this.signals.at(-1)! || cells.length <= this.table.clock;
  }

  private checkWidth(row: Row): void {
    const { columns, layout } = this.table;
    const { cells, line, text } = row;
    if (row.stray) throw new LineError(line, `${quoted(text)} is not a row of this table. ${STRAY_HINT}`);
    if (cells.length === columns.length) return;
    if (!this.isShort(row) && cells.slice(columns.length).every((cell) => cell === "")) return;
    throw new LineError(
      line,
      `${quoted(text)} has ${counted(cells.length, "cell")}, but the table has ${counted(columns.length, "column")}. ${STRAY_HINT}` +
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
    if (this.table.tuning.includes(index)) return this.readFrequency(row, index);
    const { content } = layout.columns[index];
    if (content === "numbers") return readNumber(cell) ?? cell;
    if (content === "stamps" || content === "settings" || options.columns || this.doubtedColumns.has(index))
      return cell;
    if (/^[^\p{L}\d#]{0,3}\d/u.test(cell)) {
      this.doubtedColumns.add(index);
      this.warn(
        `line ${row.line}: ${labelOf(columns, index)} holds ${quoted(cell)}, but is not filtered, as its first rows ` +
          "are not plain numbers; --columns settles which columns are",
      );
    }
    return cell;
  }

  private readFrequency(row: Row, index: number): string {
    const cell = row.cells[index] ?? "";
    const number = this.table.readNumber(cell);
    if (number !== undefined || isMissing(cell)) return number ?? cell;
    throw this.unreadable(row, index, "a frequency for --tune", "Empty the cell to keep the last one");
  }

  private readTime(row: Row): number | undefined {
    const { clock, layout } = this.table;
    const cell = row.cells[clock];
    const stamped = layout.columns[clock].content === "stamps";
    const time = stamped ? this.readStamp(cell) : isPlainNumber(cell) ? this.unwrap(Number(cell)) : undefined;
    if (time !== undefined || isMissing(cell)) return time;
    throw this.unreadable(row, clock, "a time", "Mend or remove the row, or give --time-column none and --columns");
  }

  private unwrap(time: number): number {
    const last = this.lastTime;
    if (time < last && time >= 0 && Number.isInteger(time))
      this.wrappedTime += TIMER_PERIODS.find((period) => last < period && last - time > 0.98 * period) ?? 0;
    this.lastTime = time;
    return time + this.wrappedTime;
  }

  private unreadable(row: Row, index: number, kind: string, remedy: string): LineError {
    const { columns, layout } = this.table;
    const cell = row.cells[index];
    const where = `${quoted(cell)} in ${labelOf(columns, index)}`;
    if (!isNumber(cell) || layout.columns[index].content === "stamps")
      return new LineError(row.line, `${where} is not ${kind}. ${remedy}; ${STRAY_HINT}${this.skipHint(row)}`);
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
