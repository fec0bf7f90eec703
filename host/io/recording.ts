import type { Column } from "./columns.js";
import type { WavFormat } from "./wav/header.js";

/** Hears what does not stop the work. */
export interface Reporter {
  note(message: string): void;
  warn(message: string): void;
}

export interface Batch {
  /** Whole interleaved frames of the columns to filter. An empty cell is NaN. */
  values: Float64Array;
  /** Each frame's cells, where a table has columns that pass through. */
  rows?: string[][];
}

export interface FoundRate {
  hertz: number;
  /** Such as "the WAV header". */
  source: string;
  /** The share by which another rate may differ and still agree. */
  tolerance: number;
}

/** A table or WAV file that is being read. */
export interface Recording {
  name: string;
  columns: Column[];
  hasHeader: boolean;
  wav?: WavFormat;
  /** No more frames than this will come. */
  mostFrames: number;
  /** The rate that the file states in words or in its header. */
  statedRate?: FoundRate;
  /** The rate by the time column, or why there is none. Call it before `batches`. */
  measureRate(): Promise<FoundRate | string>;
  /** The rate by the time column of the rows that `batches` has given. */
  observedRate(): FoundRate | undefined;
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
}
