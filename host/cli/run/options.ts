import type { TableOptions } from "../../recordings/table/options.js";
import type { WavEncoding } from "../../recordings/wav/encodings.js";
import type { SpecOptions } from "../spec-argument.js";

export interface RunOptions extends SpecOptions, TableOptions {
  output?: string;
  engine: string;
  zeroPhase?: boolean;
  plot?: string;
  as?: "csv" | "wav";
  wavEncoding?: WavEncoding;
}
