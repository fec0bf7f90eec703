// What a kernel's writer is given, and what it gives back. Text is C, in which `@` stands for the filter's prefix.
import type { StepRecord } from "../../core/kernels/records.js";
import type { Format } from "../../core/samples.js";
import type { Constant } from "./constants.js";
import type { CType, Numbers, Value } from "./numbers.js";

export interface Context {
  numbers: Numbers;
  format: Format;
  /** Whether the step has a steady start. */
  starts: boolean;
  /** The step before it. */
  previous?: StepRecord;
}

/** A constant that a part's functions know by its name. */
export interface Table {
  name: string;
  values: Value[];
  /** By default the arithmetic's. */
  type?: CType;
  /** For the decimal value beside an integer. */
  fractionBits?: number;
  /** A function gets a `list` as a pointer, and otherwise one number: the only one, or that of its `channel`. */
  use: "list" | "single" | "channel";
}

/** What one output takes, for the estimates of cost. */
export interface Work {
  products?: number;
  sums?: number;
  /** Products with a list, each with its loads and sums. */
  taps?: number;
  /** For a kernel with weights of its own: what its time grows with. */
  length?: number;
}

/** Moves the sections of one tunable stage. */
export interface Tuner {
  /** In Hz. */
  low: number;
  high: number;
  /** The statements that set each section's `to(index)` for `hz`, and their constants, whose names start with `name`. */
  write(name: string, to: (index: number) => string): { body: string; constants: Constant[] };
}

/**
 * One stage of the C's chain, for one channel. Each body becomes a function, whose parameters are those that the body
 * mentions: `state`, which points to the part's fields, its coefficients and tables, and the input `x`. Parts with
 * the same text share their functions.
 */
export interface Part {
  /** Of this instance, which gets a number: `section` gives `section_1`. */
  name: string;
  /** Of its functions and its state's type; by default `name`. */
  routine?: string;
  /** What this instance is, in a few words. */
  title: string;
  /** The comment over its functions. Without one, `run` is one `return`, whose formula is put in place of a call. */
  equation: string;
  /** Declarations of fields. All zeros is the state at rest. */
  state?: string;
  /** In the arithmetic's type. */
  coefficients?: Record<string, Value>;
  /** Of integer coefficients: for all, or by name. */
  fractionBits?: number | Record<string, number>;
  tables?: Table[];
  /** Coefficients that tuning moves, at the spec's frequency. A body finds them as the fields of `tuning`. */
  tuning?: Record<string, Value>;
  /** In the first part of a tunable stage. */
  tuner?: Tuner;
  /** `x` points to two numbers, where a part `replaces` both, or `merges` them into the one that it returns. */
  pair?: "replaces" | "merges";
  /** It would make something of 0, so it skips the imaginary parts of a signal that only later becomes complex. */
  realOnly?: boolean;

  /** Returns the output for `x`. */
  run?: string;
  /** In place of `run`: `take` stores `x`, and `give` returns an output and changes nothing, so it can be skipped. */
  take?: string;
  give?: string;
  /** Outputs for each input; `give` gets their `phase`. */
  phases?: number;
  /** In place of `run`: returns whether a frame goes on. */
  keep?: string;
  /** Inputs for each frame that goes on. */
  decimation?: number;
  /** A faster way to `run` four inputs in a row: replaces x[0] to x[3]. */
  four?: string;
  /** For a steady start: sets the state that a constant `x` leaves, and returns the output. By default, `run`. */
  start?: string;
  /** It has no steady state, so the chain must not be run to let it settle. */
  fromZero?: boolean;
  /** Runs after every 256 input frames. */
  flush?: string;
  /** Needed only if the time depends on more than the text of `run`. */
  work?: Work;
}

/** Writes one step of a finished block as C. */
export type KernelWriter = (record: StepRecord, context: Context) => Part[];

/** `count` values of a record, from `first` on. */
export function valuesOf({ values }: StepRecord, numbers: Numbers, first: number, count: number): Value[] {
  return Array.from({ length: count }, (_, index) => numbers.read(values, first + index));
}

/** The type of an index or a count up to `most`. An `int` may have only 16 bits. */
export function indexType(most: number): string {
  return most < 2 ** 16 ? "unsigned" : "uint32_t";
}

/** One value if the channels agree, and else one for each. */
export function channelTable(name: string, values: Value[], type?: CType): Table {
  const agree = values.every((value) => value === values[0]);
  return { name, type, values: agree ? [values[0]] : values, use: agree ? "single" : "channel" };
}
