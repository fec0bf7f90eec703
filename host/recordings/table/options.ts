import type { Encoding } from "../encoding.js";

export const SEPARATORS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " ", none: "\0" } as const;

export type Separator = keyof typeof SEPARATORS;

/** In seconds. */
export const TIME_UNITS = { ns: 1e-9, us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600, d: 86400 } as const;

export type TimeUnit = keyof typeof TIME_UNITS;

/** What the user has settled; the rest is detected. */
export interface TableOptions {
  /** Names, or numbers from 1, with commas between them. */
  columns?: string;
  /** Such lists, of the columns that hold frequencies for tunable stages. */
  tune?: string[];
  /** Conditions of the form COLUMN=VALUE. Only the rows that meet all of them are read. */
  where?: string[];
  /** A name, a number from 1, or "none". */
  timeColumn?: string;
  timeUnit?: TimeUnit;
  separator?: Separator;
  decimal?: "point" | "comma";
  /** Lines at the top to pass over. */
  skip?: number;
  /** Whether the first row after them names the columns. */
  header?: boolean;
  emptyRows?: "skip" | "hold";
  strayLines?: "refuse" | "skip";
  /** Whether to put the rows on an even grid: at `rate`, or else at the file's own. */
  resample?: boolean;
  rate?: number;
  /** Whether to keep all that is needed to write the file as it came. */
  keepLayout?: boolean;
  /** A name must be one that browsers know. */
  encoding?: string | Encoding;
}
