// Node gets the usual build, and a browser the one that needs no Buffer; see "imports" in package.json.
import { CsvError, parse } from "#csv-parse";
import { FILE_LIMITS } from "../limits.js";
import { LineError } from "./line-error.js";
import { SEPARATORS, type Separator } from "./options.js";

export interface Row {
  /** Where it starts, from 1. */
  line: number;
  /** Trimmed and unquoted. A blank line has none. */
  cells: string[];
  /** As it stands in the file. */
  text: string;
  /** Whether it is already known to be no row of the table. */
  stray?: boolean;
}

/** Gives the cell that takes the place of an old one. */
export type CellChange = (index: number, old: string) => string;

/** Makes rows of lines, and lines of rows. */
export interface RowSource {
  /** The first line on which a cell began that spans lines. */
  firstSpanningLine?: number;
  push(lines: string[]): Row[];
  end(): Row[];
  /** A row's text with other cells in its `width` columns, and all between them as it was. */
  rewrite(text: string, width: number, change: CellChange): string;
}

/** Spreadsheet errors such as #N/A and #DIV/0! are cells, not comments. */
export function isComment(line: string): boolean {
  return /^\s*(?:#(?!N\/A|NV\b|[A-Z/0]+[!?])|%|\/\/|```)/.test(line);
}

/** The Arduino serial monitor's time stamp, which is a cell whatever the separator. */
export const MONITOR_STAMP = /^(\d\d:\d\d:\d\d\.\d{3}) -> /;

/** Some programs, such as PhysioNet's, put single quotes round a cell. */
function bare(cell: string): string {
  const text = cell.trim();
  return text[0] === "'" && /^'[^']*'$/.test(text) ? text.slice(1, -1) : text;
}

/** Cuts lines into cells. */
export class RowReader implements RowSource {
  firstSpanningLine?: number;
  /** Lines whose quote is still open. */
  private open: string[] = [];
  private pattern?: RegExp;

  /** Where lines may be garbled, a quote must not be let `span` them. */
  constructor(
    private readonly separator: Separator,
    private line = 1,
    private readonly span = true,
  ) {}

  push(fresh: string[]): Row[] {
    const lines = this.open.concat(fresh);
    if (lines.some((line) => line.includes('"')))
      return this.span
        ? this.splitQuoted(lines)
        : lines.map((text) => ({ line: this.line++, cells: splitLine(text, this.separator), text }));
    // Several times as fast as the parser, for the usual file.
    const separator = this.separator === "space" ? /\s+/ : SEPARATORS[this.separator];
    return lines.map((text) => {
      const line = this.separateStamp(this.separator === "space" ? text.trim() : text);
      const cells = line.trim() === "" ? [] : line.split(separator);
      for (let index = 0; index < cells.length; index++) cells[index] = bare(cells[index]);
      return { line: this.line++, cells, text };
    });
  }

  end(): Row[] {
    if (this.open.length) throw new LineError(this.line, "a quote opens here and is never closed");
    return [];
  }

  rewrite(text: string, width: number, change: CellChange): string {
    const separator = SEPARATORS[this.separator];
    const line = this.separateStamp(text);
    this.pattern ??= this.separator === "space" ? /\s*(?:"[^"]*"|\S+)/g : fieldPattern(separator);
    const fields: string[] = line.match(this.pattern) ?? [];
    if (this.separator !== "space" && line[0] === separator) fields.unshift("");
    const rest = line.slice(fields.join("").length);
    for (let index = 0; index < width; index++) {
      const field = fields[index] ?? (index ? separator : "");
      const opening = index && this.separator !== "space" ? 1 : 0;
      const trimmed = field.slice(opening).trim();
      const isQuoted = /^"[^]*"$/.test(trimmed);
      const old = isQuoted ? trimmed.slice(1, -1).replaceAll('""', '"').trim() : bare(trimmed);
      const cell = change(index, old);
      if (cell === old) continue;
      const start = trimmed ? field.indexOf(trimmed, opening) : field.length;
      const quote = isQuoted || cell.includes(separator) ? '"' : old === trimmed ? "" : "'";
      for (let empty = fields.length; empty < index; empty++) fields[empty] = empty ? separator : "";
      fields[index] =
        field.slice(0, start) + quote + cell.replaceAll('"', '""') + quote + field.slice(start + trimmed.length);
    }
    const written = fields.join("") + rest;
    return line === text ? written : written.replace(separator, " -> ");
  }

  private separateStamp(line: string): string {
    return line[14] === ">" ? line.replace(MONITOR_STAMP, `$1${SEPARATORS[this.separator]}`) : line;
  }

  private splitQuoted(lines: string[]): Row[] {
    const spaced = this.separator === "space";
    const texts = lines.map((line) =>
      this.separateStamp(spaced ? line.trim().replace(/("[^"]*")|\s+/g, (_, cell) => cell ?? " ") : line),
    );
    const rows: Row[] = [];
    let used = 0;
    const take = (cells: string[]): null => {
      const span = cells.join("").split("\n").length;
      const text = lines.slice(used, used + span).join("\n");
      rows.push({ line: this.line, cells: text.trim() === "" ? [] : cells.map(bare), text });
      if (span > 1) this.firstSpanningLine ??= this.line;
      used += span;
      this.line += span;
      return null;
    };
    try {
      parse(`${texts.join("\n")}\n`, {
        delimiter: SEPARATORS[this.separator],
        record_delimiter: "\n",
        ltrim: !spaced,
        rtrim: !spaced,
        relax_quotes: true,
        relax_column_count: true,
        on_record: take,
      });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      if (error.code !== "CSV_QUOTE_NOT_CLOSED") throw new LineError(this.line, "text follows a closing quote");
    }
    this.open = lines.slice(used);
    if (this.open.reduce((length, line) => length + line.length + 1, 0) > FILE_LIMITS.lineCharacters)
      throw new LineError(this.line, `a quote is still open after ${FILE_LIMITS.lineCharacters} characters`);
    return rows;
  }
}

/** A cell with the separator before it, or a first cell that is not empty. */
function fieldPattern(separator: string): RegExp {
  return new RegExp(`(?:^(?![${separator}])|[${separator}])(?: *(?:"[^"]*")+)?[^${separator}]*`, "g");
}

/** The cells of one line on its own. */
export function splitLine(line: string, separator: Separator): string[] {
  try {
    return new RowReader(separator).push([line])[0]?.cells ?? [line];
  } catch (error) {
    if (error instanceof LineError) return [line];
    throw error;
  }
}
