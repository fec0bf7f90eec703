import type { Column } from "./columns.js";
import type { BodyReader } from "./table/body.js";
import type { Table } from "./table/table.js";
import type { WavFormat } from "./wav/header.js";

/** Hears what does not stop the work. */
export interface Reporter {
  note(message: string): void;
  warn(message: string): void;
}

export interface Batch {
  /** Whole interleaved frames of the columns to filter. An empty cell is NaN. */
  values: Float64Array;
  /** Each frame's cells, where a table has columns that pass through. With `keepLayout`, its text follows them. */
  rows?: string[][];
}

export interface FoundRate {
  hertz: number;
  /** Such as "the WAV header". */
  source: string;
  /** The share by which another rate may differ and still agree. */
  tolerance: number;
}

/** How even the steps of a time column are. */
export interface Timing {
  /** Whether it has no gap, no short or backward step, and one rate. */
  even: boolean;
  /** Otherwise the steps are in the column's own unit, which is not known. */
  inSeconds: boolean;
  usualStep: number;
  shortestStep: number;
  longestStep: number;
  /** The standard deviation of the steps that are neither gaps nor short, as a share of their mean. */
  jitter: number;
  gaps: number;
  shortSteps: number;
  repeatedStamps: number;
  backwardSteps: number;
  rateChanges: boolean;
}

/** A table or WAV file that is being read. */
export interface Recording {
  name: string;
  columns: Column[];
  /** The columns that hold each tunable stage's frequencies, if any are named. */
  tuning: number[];
  hasHeader: boolean;
  wav?: WavFormat;
  table?: Table & { body: BodyReader };
  /** No more frames than this will come. */
  mostFrames: number;
  /** The rate that the file states in words or in its header. */
  statedRate?: FoundRate;
  /** The rate by the time column, or why there is none. Call it before `batches`. */
  measureRate(): Promise<FoundRate | string>;
  /** The rate by the time column of the rows that `batches` has given. */
  observedRate(): FoundRate | undefined;
  /** Of the same rows. */
  timing(): Timing | undefined;
  batches(): AsyncGenerator<Batch>;
}

/** Takes a filter's input and output as they come, and writes a file. */
export interface RecordingWriter {
  /** `values` are the output frames that came of the input `rows`. */
  write(values: Float64Array, rows?: string[][]): Promise<void>;
  end(): Promise<void>;
}

/** How a filter's output differs from its input. */
export interface OutputShape {
  interpolation: number;
  decimation: number;
  /** Where the first output frame lies, in 1 / interpolation of an input frame. */
  start: number;
  /** 2 where real input gives complex output. */
  valuesPerSignal: 1 | 2;
  /** More than 1 where signals have references, which give no output. The first of each group is the signal. */
  signalsPerOutput: number;
}

/** Every channel of a WAV file does. */
export function holdsNumbers({ table }: Recording, column: number): boolean {
  return !table || table.layout.columns[column].content === "numbers";
}
