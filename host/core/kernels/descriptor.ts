import type { StepRecord } from "./records.js";

/** What reading one step takes beside its record. */
export interface Decoding {
  /** Whether the block's numbers are floats. */
  floats: boolean;
  /** The step's values as numbers; integers as they are. */
  values: number[];
  /** The number that stands for full scale at the step's input. In i64 that holds only before the first coefficients. */
  fullScale: number;
  /** What to multiply the step's coefficients by, to undo the change of fixed-point scale that they carry. */
  takeScale(): number;
}

/** All that the host knows of one kind of kernel, but for its plain C. S is its step as `design.steps` shows it. */
export interface KernelDescriptor<S extends { kind: string }> {
  name: S["kind"];
  /** Whether it has a transfer function. */
  linear: boolean;
  /** Whether its `factor` raises or lowers the sample rate. */
  rate?: "rises" | "falls";
  /** If its values are a struct for each section, the struct's fields. A baked module has those as constants. */
  sectionFields?: readonly string[];
  /** The frames, at its own rate, that it remembers beyond what its poles tell. Analysis waits so long for it to settle. */
  span(step: S): number;
  /**
   * About how many nanoseconds V8 takes for a sample on a desktop computer, if that is not about 10. It only
   * limits the length of the error trial, which must not depend on a clock.
   */
  work?(step: S): number;
  decode(record: StepRecord, decoding: Decoding): S;
}

/** The step of one kind, for a descriptor's `span`. */
export type OfKind<S, Kind> = Extract<S, { kind: Kind }>;

export const listOf = <T>(length: number, item: (index: number) => T): T[] =>
  Array.from({ length }, (_, index) => item(index));
