// Filters one whole series at a time, with the conventions of `filter` in R's signal package.
import { Limit } from "../../assembly/abi/constants.js";
import { checkList, checkNumbers, checkOptions } from "./arguments.js";
import { coefficientsOf } from "./coefficients.js";
import { designFilter } from "../core/design/design-filter.js";
import type { Complex, Design } from "../core/design/design.js";
import { PolezeroError } from "../core/errors.js";
import { Filter } from "../core/filter.js";
import type { Module } from "../core/module.js";
import { fieldError } from "../core/messages.js";
import type { Stage } from "../core/spec/schema.js";
import { succeeded } from "../core/stream.js";

/** Real coefficients in ascending powers of 1/z. Without `a` the filter has no feedback. */
export interface Transfer {
  b: ArrayLike<number>;
  a?: ArrayLike<number> | null;
}

/** gain · Π(1 - zero/z) / Π(1 - pole/z) */
export interface ZerosPolesGain {
  zeros?: ArrayLike<number | Complex>;
  poles?: ArrayLike<number | Complex>;
  gain?: number;
}

export type Description = Transfer | ZerosPolesGain;

/** The samples that came before a series; zeros where none are given. */
export interface History {
  /** Past inputs, oldest first: one fewer than b has coefficients. */
  initX?: ArrayLike<number>;
  /** Past outputs, oldest first: one fewer than a has coefficients. */
  initY?: ArrayLike<number>;
  /** Past outputs, newest first. Overrides `initY`. */
  init?: ArrayLike<number>;
}

interface Past {
  initX: Float64Array;
  initY: Float64Array;
}

/** The stage that a description stands for, and how many past inputs and outputs it remembers. */
function read(description: Description): { stage: Stage; inputs: number; outputs: number } {
  const isTransfer = ["b", "a"].some((field) => field in Object(description));
  checkOptions("the filter", description, isTransfer ? ["b", "a"] : ["zeros", "poles", "gain"]);
  if (isTransfer) {
    const { b, a } = description as Transfer;
    checkNumbers("b", b, 1, Limit.taps);
    if (a != null) checkNumbers("a", a, 0, Limit.taps);
    const stage = { type: "transfer", b, a: a ?? [], form: "direct" } as const;
    return { stage, inputs: b.length - 1, outputs: Math.max(stage.a.length - 1, 0) };
  }
  if (!Object.keys(description).length)
    throw new PolezeroError("the filter is empty; give b and a, or zeros, poles and gain");
  const { zeros = [], poles = [], gain } = description as ZerosPolesGain;
  checkList("zeros", zeros);
  checkList("poles", poles);
  return { stage: { type: "zpk", zeros, poles, gain }, inputs: zeros.length, outputs: poles.length };
}

function readHistory(history: History, inputs: number, outputs: number): Past {
  checkOptions("the history", history, ["initX", "initY", "init"]);
  const samples = (name: keyof History, length: number, side: string): Float64Array => {
    const values = history[name];
    if (values == null) return new Float64Array(length);
    checkList(name, values);
    if (values.length !== length) throw fieldError(name, values, `a list of ${length}, the order of ${side}`);
    checkNumbers(name, values, length, length);
    return Float64Array.from(values);
  };
  const initX = samples("initX", inputs, "b");
  if (!outputs) return { initX, initY: new Float64Array(0) };
  return {
    initX,
    initY: history.init == null ? samples("initY", outputs, "a") : samples("init", outputs, "a").reverse(),
  };
}

/** The series without the NaN, or missing values, at its ends. */
function presentPart(name: string, series: ArrayLike<number>): Float64Array {
  checkList(name, series);
  const missing = (index: number): boolean => series[index] === null || Number.isNaN(series[index]);
  let [start, end] = [0, series.length];
  while (start < end && missing(start)) start++;
  while (start < end && missing(end - 1)) end--;
  const part = new Float64Array(end - start);
  for (let index = start; index < end; index++) {
    if (!Number.isFinite(series[index])) throw fieldError(`${name}[${index}]`, series[index], "a finite number");
    part[index - start] = series[index];
  }
  return part;
}

/** Errors and warnings name the caller's fields, not those of the spec made from them. */
function designStage(module: Module, stage: Stage): Design {
  const local = (text: string): string =>
    text.replace(/stages\[0\](\.|, \w+: )/g, "").replaceAll("stages[0]", "the filter");
  try {
    const design = designFilter(module, { stages: [stage] });
    return { ...design, warnings: design.warnings.map(local) };
  } catch (error) {
    if (!(error instanceof PolezeroError)) throw error;
    throw new PolezeroError(local(error.message), { field: error.field && local(error.field) });
  }
}

/** `design` is one direct form. */
function setHistory(module: Module, filter: Filter, { initX, initY }: Past): void {
  const [step] = filter.design.steps;
  const length = step.kind === "direct" ? step.b.length - 1 : 0;
  const newestFirst = (samples: Float64Array): Float64Array =>
    new Float64Array(length).map((_, age) => samples.at(-1 - age) ?? 0);
  module.borrow(({ copy }) =>
    succeeded(module.exports.pz_set_history(filter.handle, copy(newestFirst(initX)), copy(newestFirst(initY)))),
  );
}

export function filterSeries(
  module: Module,
  warn: (message: string) => void,
  description: Description,
  x: ArrayLike<number>,
  history: History = {},
): Float64Array {
  const { stage, inputs, outputs } = read(description);
  let design = designStage(module, stage);
  const past = readHistory(history, inputs, outputs);
  const input = presentPart("x", x);
  design.warnings.forEach((warning) => warn(warning));
  if (!input.length) return new Float64Array(x.length).fill(NaN);

  const remembers = past.initX.some(Boolean) || past.initY.some(Boolean);
  // Past samples say what a direct form holds, but not what lies between sections.
  if (remembers && stage.type === "zpk")
    design = designStage(module, { type: "transfer", ...coefficientsOf(module, design), form: "direct" });
  const filter = new Filter(module, design);
  try {
    if (remembers) setHistory(module, filter, past);
    return filter.process(input, input) as Float64Array;
  } finally {
    filter.dispose();
  }
}

/** The history with which the next call goes on, after a call that turned `x` into `y` from `history`. */
export function historyAfter(
  description: Description,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  history: History = {},
): Past {
  const { inputs, outputs } = read(description);
  const past = readHistory(history, inputs, outputs);
  const [input, output] = [presentPart("x", x), presentPart("y", y)];
  if (output.length !== input.length) throw fieldError("y", y, `a list of ${input.length}, one value for each of x`);
  const shifted = (before: Float64Array, series: Float64Array): Float64Array =>
    before.map((_, index) => before[index + series.length] ?? series[index + series.length - before.length]);
  return { initX: shifted(past.initX, input), initY: shifted(past.initY, output) };
}
