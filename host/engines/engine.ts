import type { PlainC } from "../backends/c/index.js";
import type { Design } from "../core/design/design.js";
import { PolezeroError } from "../core/errors.js";
import type { Counts, Samples } from "../core/samples.js";

/** The engine has started the filter, but its self-test shows that it does not give the module's bits. */
export class SelfTestError extends PolezeroError {}

/** A place where one filter at a time runs: V8, wasm3, a board or a C program. */
export interface Engine {
  /** Replaces the running filter by a fresh one. A baked module starts its own filter anew, and plain C runs its self-test. */
  start(design: Design): Promise<void>;
  /** Any whole number of frames. */
  process(input: Samples): Promise<Samples>;
  /** As `Filter.tune`. */
  tune(hz: number, index: number): Promise<void>;
  /** `frequencies` has a row for each frame, with one for each tunable stage; they are set in order before that frame. */
  processTuned(input: Samples, frequencies: Float32Array): Promise<Samples>;
  counts(): Promise<Required<Counts>>;
  close(): Promise<void>;
}

export interface EngineOptions {
  /** A module to run in place of the library, such as a baked one. */
  module?: Uint8Array;
  /** For the C engines: files to run in place of freshly baked ones. */
  plainC?: PlainC;
  /** Told of what does not stop the work, such as a board whose module differs from the host's. */
  warn?: (message: string) => void;
}
