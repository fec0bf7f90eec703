import { quoted } from "../../core/words.js";
import { type Content, contentOf, contentsOf, richestRun } from "./contents.js";
import { countHeadingRows, namesInComments, readHeading } from "./heading.js";
import { detectLabels, LabelledRows, nameOfLabel } from "./labelled.js";
import { intervalIn, unitOf } from "./names.js";
import { decimalAmongGroups, detectDecimal, isNumber, numberReader } from "./numbers.js";
import type { Separator, TableOptions } from "./options.js";
import { isComment, MONITOR_STAMP, RowReader, type Row } from "./rows.js";
import { Selection } from "./selection.js";
import { detectSeparator } from "./separator.js";
import { findSettingsBeside, signalNameIn, type SettingsBeside } from "./settings.js";
import { statedRate, type Setting } from "./stated-rate.js";

export interface LayoutColumn {
  name: string;
  /** Its cell in the units row. */
  unit: string;
  content: Content;
}

const SAMPLE_ROWS = 2000;

/** How a table is written, as its first lines show. */
export interface Layout {
  separator: Separator;
  decimal: "point" | "comma";
  /** Whether the other mark may separate thousands. */
  hasGroups: boolean;
  /** Where the data starts, from 1. */
  firstLine: number;
  hasHeader: boolean;
  columns: LayoutColumn[];
  /** Where each value carries its column's name. */
  labels?: string[];
  settings?: SettingsBeside;
  /** The lines before `firstLine`. */
  preamble: string[];
  /** The first rows of data. */
  sample: Row[];
  /** Lines above the data that are neither comments nor its heading. */
  titleLines: number[];
  statedRate: ReturnType<typeof statedRate>;
  warnings: string[];
}

/** Nothing if the lines hold no row of numbers. */
export function detectLayout(firstLines: string[], options: TableOptions): Layout | undefined {
  const head = withUsualComments(firstLines);
  const lines = head.map((line, index) => (index < (options.skip ?? 0) ? "" : line));
  const layout = labelledLayout(head, lines) ?? delimitedLayout(head, lines, options);
  if (!layout) return undefined;
  const { columns, sample } = chosenSeries(layout, options);
  return {
    ...layout,
    columns,
    preamble: firstLines.slice(0, layout.firstLine - 1),
    sample: sample.slice(0, SAMPLE_ROWS),
  };
}

/** The rows that `--where` chooses, and what their columns hold. Other rows stand in for a series that starts further down. */
function chosenSeries(layout: Omit<Layout, "preamble">, { where }: TableOptions): Pick<Layout, "columns" | "sample"> {
  if (!where?.length) return layout;
  const selection = new Selection(where, layout.columns, numberReader(layout.decimal, layout.hasGroups));
  const sample = layout.sample.filter((row) => selection.includes(row));
  if (!sample.length) return layout;
  const columns = layout.columns.map((column, index) =>
    column.content === "settings" ? column : { ...column, content: contentOf(sample, index) },
  );
  return { columns, sample };
}

const numbered = (lines: string[]): Setting[] => lines.map((text, index) => ({ line: index + 1, text }));

/** `lines` are those of `head`, but blank where the user has them skipped. */
function labelledLayout(head: string[], lines: string[]): Omit<Layout, "preamble"> | undefined {
  const found = detectLabels(lines);
  if (!found) return undefined;
  const { labels, firstLine } = found;
  const source = new LabelledRows(labels, firstLine);
  const sample = [...source.push(lines.slice(firstLine - 1)), ...source.end()].filter(({ stray }) => !stray);
  if (!sample.length) return undefined;
  const above = numbered(head.slice(0, firstLine - 1));
  return {
    separator: "comma",
    decimal: "point",
    hasGroups: false,
    firstLine,
    hasHeader: true,
    columns: labels.map((label, index) => ({
      name: nameOfLabel(label),
      unit: "",
      content: contentOf(sample, index),
    })),
    labels,
    sample,
    titleLines: above.filter(({ line, text }) => lines[line - 1].trim() && !isComment(text)).map(({ line }) => line),
    statedRate: statedRate(above, "point"),
    warnings: [],
  };
}

function delimitedLayout(head: string[], lines: string[], options: TableOptions): Omit<Layout, "preamble"> | undefined {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const skipsStrays = options.strayLines === "skip";
  const unstamped = lines.map((line) => line.replace(MONITOR_STAMP, ""));
  const separator = options.separator ?? detectSeparator(unstamped, options, warn);
  const rows = new RowReader(separator, 1, !skipsStrays)
    .push(lines.map((line, index) => (isComment(line) || (index === 0 && /^"?sep=."?$/.test(line)) ? "" : line)))
    .filter(({ cells }) => cells.some((cell) => cell !== ""));
  const settings = findSettingsBeside(rows);
  for (const row of rows) if (settings && row.line >= settings.rows[0].line) row.cells.fill("", 0, settings.width);
  const body = richestRun(rows.slice(options.header ? 1 : 0));
  if (!body.length) return undefined;

  const contents = contentsOf(body);
  const start = countHeadingRows(rows, contents, options);
  const above = rows.slice(0, start);
  const { header, units, names } =
    options.header && start === 1
      ? { header: rows[0], units: undefined, names: rows[0].cells }
      : readHeading(above, contents.length, separator, skipsStrays);
  const sample = rows.slice(start);
  // Rows whose first cell begins like a comment, and empty ones, are for the reader to judge.
  const firstLine = header ? lastLineOf(units ?? header) + 1 : sample[0].line;
  const preamble = head.slice(0, sample[0].line - 1);
  const width = Math.max(contents.length, names.findLastIndex((name) => name !== "") + 1);
  const labels = header ? names : namesInComments(preamble.filter(isComment), width, separator);
  const columns = Array.from({ length: width }, (_, index): LayoutColumn => ({
    name: labels[index] ?? (settings && index === width - 1 ? signalNameIn(settings) : ""),
    unit: units?.cells[index] ?? "",
    content: index < (settings?.width ?? 0) ? "settings" : (contents[index] ?? contentOf(body, index)),
  }));
  const numeric = sample.map((row) => ({ ...row, cells: row.cells.filter((_, at) => contents[at] === "numbers") }));
  const sure = options.decimal ?? decimalAmongGroups(numeric);
  const decimal = sure ?? detectDecimal(numeric, separator, warn);

  const [first] = sample;
  const countsUp = width > 2 && first.cells.every((cell, index) => cell === `${index}`);
  if (countsUp && !header && options.header === undefined)
    warn(`line ${first.line}: ${quoted(first.text)} is read as data; --header or --no-header settles what it is`);
  return {
    separator,
    decimal,
    hasGroups: sure !== undefined,
    firstLine,
    hasHeader: header !== undefined,
    columns,
    settings,
    sample,
    titleLines: above.filter((row) => row !== header && row !== units).map(({ line }) => line),
    statedRate: statedRate(
      [...numbered(preamble), ...settingsInUnits(columns, units, sample), ...(settings?.rows ?? [])],
      decimal,
    ),
    warnings,
  };
}

/** A name may have its value in the units row. An interval there is a setting too, but over a count it is a unit. */
function settingsInUnits(columns: LayoutColumn[], units: Row | undefined, sample: Row[]): Setting[] {
  return columns.flatMap(({ name, unit }, index) => {
    if (!units) return [];
    const rises = sample
      .slice(1, 9)
      .every(({ cells }, row) => parseFloat(cells[index]) > parseFloat(sample[row].cells[index]));
    const isInterval = intervalIn(unitOf("", unit)) && !rises;
    return isInterval || isNumber(unit)
      ? [{ line: units.line, text: `${isInterval ? "interval" : name} ${unitOf("", unit)}` }]
      : [];
  });
}

/** SoX and sigrok start a file with comments such as "; Channels 2". Further down, a semicolon is a separator. */
function withUsualComments(lines: string[]): string[] {
  const count = lines.findIndex((line) => !/^; [a-z][^; ]* [^;]*$/i.test(line));
  return lines.map((line, index) => (index < count || count < 0 ? `#${line.slice(1)}` : line));
}

function lastLineOf({ line, cells }: Row): number {
  return line + cells.join("").split("\n").length - 1;
}
