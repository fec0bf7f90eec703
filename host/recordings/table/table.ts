import type { Encoding } from "../encoding.js";
import { labelOf } from "../columns.js";
import { Clock } from "./clock.js";
import { LabelledRows } from "./labelled.js";
import type { Layout } from "./layout.js";
import { lastDigitOf, numberReader, type NumberReader } from "./numbers.js";
import { TIME_UNITS, type TableOptions } from "./options.js";
import { assignRoles, type Roles } from "./roles.js";
import { RowReader, type RowSource } from "./rows.js";
import { Selection } from "./selection.js";
import { dateOrderOf, type DateOrder } from "./stamps.js";
import { namedUnit, unitByStatedRate } from "./time-column.js";
import { Trend } from "./trend.js";

/** How a file spells its text. */
export interface Spelling {
  /** Without one, each line is UTF-8 or Windows-1252. */
  encoding?: Encoding;
  hasByteOrderMark: boolean;
  lineEnd: string;
}

/** All that is known of a table before its rows are read. */
export interface Table extends Roles {
  layout: Layout;
  options: TableOptions;
  spelling: Spelling;
  readNumber: NumberReader;
  /** Without `where`, all rows are read. */
  selection?: Selection;
  dateOrder?: DateOrder;
  trendOf(index: number): Trend;
}

export function describeTable(
  layout: Layout,
  spelling: Spelling,
  options: TableOptions,
  warn: (message: string) => void,
): Table {
  const readNumber = numberReader(layout.decimal, layout.hasGroups);
  const trendOf = (index: number): Trend =>
    new Trend(layout.sample.map(({ cells }) => Number(readNumber(cells[index] ?? ""))).filter(Number.isFinite));
  const selection = options.where?.length ? new Selection(options.where, layout.columns, readNumber) : undefined;
  const roles = assignRoles(layout, options, selection?.indices ?? [], trendOf, warn);
  const stamps = layout.columns.flatMap(({ content }, index) =>
    content === "stamps" ? layout.sample.map(({ cells }) => cells[index] ?? "") : [],
  );
  return { layout, options, spelling, readNumber, selection, dateOrder: dateOrderOf(stamps), trendOf, ...roles };
}

export function rowSourceOf({ layout, options }: Table): RowSource {
  const { labels, separator, firstLine } = layout;
  return labels
    ? new LabelledRows(labels, firstLine)
    : new RowReader(separator, firstLine, options.strayLines !== "skip");
}

/** The unit of a time column in seconds, if the user or the file says it. */
export function saidUnit({ layout, options, clock, trendOf }: Table, index: number): number | undefined {
  const column = layout.columns[index];
  if (column.content === "stamps") return 1;
  if (index === clock && options.timeUnit) return TIME_UNITS[options.timeUnit];
  return namedUnit(column, trendOf(index)) ?? unitByStatedRate(layout, trendOf(index));
}

export function clockOf(table: Table): Clock | undefined {
  const { layout, columns, clock } = table;
  if (clock < 0) return undefined;
  const tick = Math.min(...layout.sample.map(({ cells }) => lastDigitOf(cells[clock] ?? "")));
  return new Clock(labelOf(columns, clock), saidUnit(table, clock), tick);
}
