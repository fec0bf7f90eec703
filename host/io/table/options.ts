export const SEPARATORS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " ", none: "\0" } as const;

export type Separator = keyof typeof SEPARATORS;

/** In seconds. */
export const TIME_UNITS = { ns: 1e-9, us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600, d: 86400 } as const;

export type TimeUnit = keyof typeof TIME_UNITS;

/** What the user has settled; the rest is detected. */
export interface TableOptions {
  /** Names, or numbers from 1, with commas between them. */
  columns?: string;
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
  encoding?: string;
}
