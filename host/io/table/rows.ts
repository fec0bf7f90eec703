import { CsvError, parse } from "csv-parse/sync";
import { FILE_LIMITS } from "../limits.js";
import { LineError } from "./line-error.js";
import { SEPARATORS, type Separator } from "./options.js";

export interface Row {
  /** Where it starts, from 1. */
  line: number;
  /** Trimmed and unquoted. A blank line has none. */
  cells: string[];
  /** The first line as it stands. */
  text: string;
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

/** Cuts lines into cells. A quoted cell may span lines. */
export class RowReader {
  /** The first line on which a cell began that spans lines. */
  firstSpanningLine?: number;
  /** Lines whose quote is still open. */
  private open: string[] = [];

  constructor(
    private readonly separator: Separator,
    private line = 1,
  ) {}

  push(fresh: string[]): Row[] {
    const lines = this.open.concat(fresh.map((line) => this.separateStamp(line)));
    if (lines.some((line) => line.includes('"'))) return this.splitQuoted(lines);
    // Several times as fast as the parser, for the usual file.
    const separator = this.separator === "space" ? /\s+/ : SEPARATORS[this.separator];
    return lines.map((text) => {
      const cells = text.trim() === "" ? [] : (this.separator === "space" ? text.trim() : text).split(separator);
      for (let index = 0; index < cells.length; index++) cells[index] = bare(cells[index]);
      return { line: this.line++, cells, text };
    });
  }

  end(): void {
    if (this.open.length) throw new LineError(this.line, "a quote opens here and is never closed");
  }

  private separateStamp(line: string): string {
    return line[14] === ">" ? line.replace(MONITOR_STAMP, `$1${SEPARATORS[this.separator]}`) : line;
  }

  private splitQuoted(lines: string[]): Row[] {
    const spaced = this.separator === "space";
    const texts = spaced ? lines.map((line) => line.trim().replace(/("[^"]*")|\s+/g, (_, cell) => cell ?? " ")) : lines;
    const rows: Row[] = [];
    let used = 0;
    const take = (cells: string[]): null => {
      const text = lines[used];
      rows.push({ line: this.line, cells: text.trim() === "" ? [] : cells.map(bare), text });
      const span = cells.join("").split("\n").length;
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

/** The cells of one line on its own. */
export function splitLine(line: string, separator: Separator): string[] {
  try {
    return new RowReader(separator).push([line])[0]?.cells ?? [line];
  } catch (error) {
    if (error instanceof LineError) return [line];
    throw error;
  }
}
