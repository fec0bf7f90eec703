import type { SectionRow } from "../../core/design/design.js";
import type { Format } from "../../core/samples.js";
import type { Part } from "./parts.js";

export type ExportFormat = Exclude<Format, "f64">;

/** One part of a filter, as a library wants it. */
export interface Table {
  /** The part with its coefficients as rounded. */
  held: Part;
  /** The array, a line of the header to each row. */
  rows: number[][];
  /** What the rows hold. */
  layout: string;
  /** What goes before the array's name, such as `static const float`. */
  declaration: string;
  /** Macros, by the end of their names. */
  constants: Record<string, number>;
  /** Lines of C that show its use. */
  usage: { state: string[]; setUp: string[]; process: string[] };
  /** A model of the library's arithmetic, at rest. It takes and gives a sample in the format's own unit. */
  model(): (sample: number) => number;
}

/** Names in C. */
export interface Names {
  /** Of the part: the start of its variables. */
  lower: string;
  /** The start of its macros. */
  upper: string;
  /** The buffer that it reads; it writes to `output`. */
  source: string;
}

export interface Target {
  library: string;
  formats: ExportFormat[];
  /** What the user should know beyond the usage. */
  remarks(format: ExportFormat): string[];
  /** The largest input for which the library promises no overflow, where that is less than usual. */
  safeLevel?(format: ExportFormat): number | undefined;
  cascade(sections: SectionRow[], format: ExportFormat, names: Names): Table;
  fir(taps: number[], format: ExportFormat, names: Names): Table;
}

/** Taps from the oldest sample's to the newest's, in rows. Zeros in front, which add no delay, fill up a multiple. */
export function reversedTaps(taps: number[], multiple: number): { count: number; rows: number[][] } {
  const count = multiple * Math.ceil(taps.length / multiple);
  const reversed = Array.from({ length: count }, (_, index) => taps[count - 1 - index] ?? 0);
  return { count, rows: Array.from({ length: count / 4 }, (_, row) => reversed.slice(4 * row, 4 * row + 4)) };
}
