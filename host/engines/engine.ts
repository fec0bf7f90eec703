import type { Design } from "../design/design.js";
import type { Counts, Samples } from "../samples.js";

/** A place where one filter at a time runs: V8, wasm3 or a board. */
export interface Engine {
  /** Replaces the running filter by a fresh one. A baked module starts its own filter anew. */
  start(design: Design): Promise<void>;
  /** Any whole number of frames. */
  process(input: Samples): Promise<Samples>;
  counts(): Promise<Counts>;
  close(): Promise<void>;
}

export interface EngineOptions {
  /** A module to run in place of the library, such as a baked one. */
  module?: Uint8Array;
  /** Told of what does not stop the work, such as a board whose module differs from the host's. */
  warn?: (message: string) => void;
}
