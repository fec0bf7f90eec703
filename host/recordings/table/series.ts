import { listed, quoted, singleQuoted } from "../../core/words.js";
import { labelOf, signalIndices } from "../columns.js";
import { areInterleaved, rotate } from "./interleaving.js";
import { LineError } from "./line-error.js";
import type { Row } from "./rows.js";
import { ANY_VALUE } from "./selection.js";
import type { Table } from "./table.js";

/** A column of numbers with more values than this does not number series. */
const MOST_NUMBERED = 64;
/** Rows are tested for series that take turns in stretches. The first is short, so that a pipe is refused early. */
const STRETCH = { first: 64, later: 512 };
/** A series starts over if the time goes back by this share of its span. A clock that is corrected goes back less. */
const RESTART = 0.1;

interface Sample {
  line: number;
  cells: string[];
  time: number;
  values: Float64Array;
}

/** The columns that could tell series apart: text, and numbers that take few values, beside some other signal. */
export function labelColumns({ layout, columns, options }: Table): number[] {
  const signals = signalIndices(columns);
  return [...columns.keys()].filter((index) => {
    const { role } = columns[index];
    const { content } = layout.columns[index];
    if (role === "time" || content === "settings") return false;
    if (role === "signal" && (signals.length === 1 || options.columns !== undefined)) return false;
    if (content !== "numbers") return true;
    const { size } = new Set(layout.sample.map(({ cells }) => cells[index]));
    return size <= Math.min(MOST_NUMBERED, Math.ceil(layout.sample.length / 2));
  });
}

/** Follows a table's rows, and refuses several series, whether they come one after another or take turns. */
export class SeriesCheck {
  private readonly signals: number[];
  /** The column that orders the rows of a table without a time, or -1. */
  private readonly counter: number;
  /** For each label column, the row at which it last changed. */
  private readonly changedAt: number[];
  private stretch: Sample[] = [];
  private rowCount = 0;
  private firstTime = NaN;

  constructor(
    private readonly table: Table,
    private readonly labels: number[],
  ) {
    this.signals = signalIndices(table.columns);
    this.counter = table.clock < 0 ? table.columns.findIndex(({ role }) => role === "counter") : -1;
    this.changedAt = labels.map(() => 0);
  }

  add({ line, cells }: Row, time: number | undefined, values: Float64Array): void {
    const sample = { line, cells, values, time: time ?? Number(cells[this.counter] || NaN) };
    const previous = this.stretch.at(-1);
    this.stretch.push(sample);
    if (previous) this.checkStacking(previous, sample);
    if (Number.isNaN(this.firstTime)) this.firstTime = sample.time;
    if (++this.rowCount !== STRETCH.first && this.stretch.length < STRETCH.later) return;
    this.checkInterleaving();
    // The overlap keeps the last stretch from being too short to judge.
    this.stretch = this.stretch.slice(-STRETCH.first);
  }

  end(): void {
    this.checkInterleaving();
  }

  /** The time starts over just where a label changes that has held for most rows so far. */
  private checkStacking(previous: Sample, { line, cells, time }: Sample): void {
    const span = previous.time - this.firstTime;
    const restarts = span !== 0 && (previous.time - time) / span > RESTART;
    const telling = this.labels.filter((index, place) => {
      if (cells[index] === previous.cells[index]) return false;
      const held = this.rowCount - this.changedAt[place];
      this.changedAt[place] = this.rowCount;
      return restarts && held >= Math.max(2, this.rowCount / 2);
    });
    if (telling.length)
      throw this.refusal(line, "several series follow one another, the next from this line on", telling);
  }

  private checkInterleaving(): void {
    const { stretch, table } = this;
    const varying = this.labels.filter((index) =>
      stretch.some(({ cells }) => cells[index] !== stretch[0].cells[index]),
    );
    const texts = varying.filter((index) => table.layout.columns[index].content !== "numbers");
    // A signal with few levels is no label, unless it counts through them.
    const numbers = varying.filter(
      (index) => !texts.includes(index) && rotate(stretch.map(({ cells }) => cells[index])),
    );
    const tellApart = (indices: number[]): boolean => {
      const rows = stretch.map(({ cells, time, values }) => ({
        label: indices.map((index) => cells[index]).join("\n"),
        time,
        values,
      }));
      // A tone may repeat in step with a counter that wraps, so its values prove nothing there.
      const isCounter = table.columns[indices[0]].role === "counter";
      return areInterleaved(rows, isCounter ? [] : [...this.signals.keys()]);
    };
    let telling = [...texts, ...numbers].filter((index) => tellApart([index]));
    if (!telling.length && texts.length > 1 && tellApart(texts)) telling = texts;
    if (telling.length) throw this.refusal(stretch[0].line, "several series take turns from here on", telling);
  }

  private refusal(line: number, finding: string, telling: number[]): LineError {
    const { layout, columns, selection } = this.table;
    const rows = [...layout.sample.filter((row) => selection?.includes(row) ?? true), ...this.stretch];
    const valuesOf = (index: number): string[] => [...new Set(rows.map(({ cells }) => cells[index] ?? ""))];
    const described = telling.map((index) => `${labelOf(columns, index)} (${listed(valuesOf(index).map(quoted))})`);
    // A name is easier to choose by than a number.
    const index = telling.find((each) => layout.columns[each].content === "text") ?? telling[0];
    const { name } = columns[index];
    const isUsable = /^[^=]+$/.test(name) && columns.filter((column) => column.name === name).length === 1;
    const option = (value: string): string => `--where ${shellWord(`${isUsable ? name : index + 1}=${value}`)}`;
    return new LineError(
      line,
      `${finding}, and filtering them as one would blend them. They are told apart by ${described.join(" and ")}. ` +
        `Choose one with --where COLUMN=VALUE, as in ${option(valuesOf(index)[0])}; ` +
        `if the rows are one series after all, give ${option(ANY_VALUE)}`,
    );
  }
}

function shellWord(word: string): string {
  return /^[\w./,:@+=-]+$/.test(word) ? word : singleQuoted(word);
}
