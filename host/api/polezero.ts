import { checkOptions } from "../analysis/arguments.js";
import { type GridOptions, linspace, logspace } from "../analysis/grids.js";
import { type AnalogFilter, butterworthPrototype } from "../analysis/prototype.js";
import { freqs, type FrequencyResponse, frequencyResponse, freqz } from "../analysis/response.js";
import { type PolesAndZeros, polesAndZeros } from "../analysis/roots.js";
import { bakeC, type BakeCOptions, type PlainC } from "../backends/c/index.js";
import { designFilter } from "../core/design/design-filter.js";
import type { Design } from "../core/design/design.js";
import { PolezeroError } from "../core/errors.js";
import { loadModule } from "../engines/load.js";
import { bake } from "../engines/platform.js";
import { type FormatError, measureFormat, summarize, type Summary } from "../analysis/measure/index.js";
import type { Format, Samples } from "../core/samples.js";
import { type Description, filterSeries, type History, historyAfter } from "../analysis/series.js";
import { fieldError, warnOnConsole } from "../core/messages.js";
import type { Spec } from "../core/spec/schema.js";
import { zeroPhase } from "../analysis/zero-phase.js";
import { Filter } from "./filter.js";

export interface LoadOptions {
  /** `wasm3` is the interpreter that boards run; it needs Node and a C compiler. */
  engine?: "v8" | "wasm3";
  /** By default `simd` on V8 and `full` on wasm3. All give the same bits. */
  build?: "full" | "simd";
  /** The bytes of `polezero.wasm` or `polezero-simd.wasm`, where a bundler has moved the file. */
  module?: Uint8Array;
  /** Told of a filter that runs but is doubtful, such as an unstable one. By default `console.warn`. */
  warn?: (message: string) => void;
}

/** One instance of the module. A spec is an object or its one-line form; bad input throws a `PolezeroError`. */
export interface Polezero {
  /** A running filter. It holds memory in the module until it is disposed of. */
  createFilter<F extends Format = "f64">(spec: Spec & { format?: F }): Filter<F>;
  /** Types cannot read a line's format, so it may be named: `createFilter<"f32">("format=f32 | ...")`. */
  createFilter<F extends Format = Format>(line: string): Filter<F>;
  createFilter(spec: Spec | string): Filter;
  /** The finished coefficients, and the block that every module and board takes. */
  design(spec: Spec | string): Design;
  /** A module that runs this one filter, with the same bits. Node only: it runs the AssemblyScript compiler. */
  bake(spec: Spec | string): Promise<Uint8Array>;
  /** The text of `NAME.c` and `NAME.h`: this one filter as plain C, with the same bits. */
  bakeC(spec: Spec | string, options?: BakeCOptions): PlainC;

  /** Filters one real series, as R's `filter` does. */
  filter(description: Description, x: ArrayLike<number>, history?: History): Float64Array;
  /** The history that continues from a call of `filter` that turned `x` into `y`. */
  historyAfter(description: Description, x: ArrayLike<number>, y: ArrayLike<number>, history?: History): History;

  /** Filters a whole recording forwards and backwards, as SciPy's `sosfiltfilt` does. */
  zeroPhase<S extends Samples>(spec: Spec | string, samples: S): S;

  /** Cutoffs, ripple, delay, settling, stability, memory, and the error of each format. */
  summarize(spec: Spec | string): Summary;
  /** How far the spec's format is from f64. */
  measureFormat(spec: Spec | string): FormatError;
  /** Section by section, at frequencies in Hz; in cycles a sample if the spec has no `sampleRate`. */
  frequencyResponse(spec: Spec | string, frequencies: ArrayLike<number>): FrequencyResponse;
  polesAndZeros(spec: Spec | string): PolesAndZeros;
  /** b and a ascend in 1/z, and a null `a` means 1; w is in radians a sample. */
  freqz(b: ArrayLike<number>, a: ArrayLike<number> | null | undefined, w: ArrayLike<number>): FrequencyResponse;
  /** b and a ascend in s, the reverse of SciPy's order; w is in radians a second. */
  freqs(b: ArrayLike<number>, a: ArrayLike<number>, w: ArrayLike<number>): FrequencyResponse;
  /** The analog low-pass that loses `loss` dB at 1 rad/s; by default half its power. */
  butterworthPrototype(order: number, loss?: number): AnalogFilter;
  linspace(first: number, last: number, count: number, options?: GridOptions): Float64Array;
  /** From 10^first to 10^last. */
  logspace(first: number, last: number, count: number, options?: GridOptions): Float64Array;
}

function checkLoadOptions(options: LoadOptions): void {
  checkOptions("the options", options, ["engine", "build", "module", "warn"]);
  const { module, warn } = options;
  if (module !== undefined && !(module instanceof Uint8Array)) throw fieldError("module", module, "a Uint8Array");
  if (warn !== undefined && typeof warn !== "function") throw fieldError("warn", warn, "a function");
}

/** Starts an instance of the module, with a memory of its own. */
export async function load(options: LoadOptions = {}): Promise<Polezero> {
  checkLoadOptions(options);
  const { warn = warnOnConsole, ...source } = options;
  const module = await loadModule(source);
  if (!module.exports.pz_design)
    throw new PolezeroError("this module cannot design filters; use polezero.wasm or polezero-simd.wasm");

  module.adviceOnMemory = "dispose of filters no longer in use, or use fewer channels or shorter windows";

  const design = (spec: Spec | string): Design => designFilter(module, spec);
  const accept = (spec: Spec | string): Design => {
    const designed = design(spec);
    designed.warnings.forEach((warning) => warn(warning));
    return designed;
  };
  return {
    createFilter: (spec: Spec | string) => new Filter(module, accept(spec), warn),
    design,
    bakeC(spec, options = {}) {
      checkOptions("the options", options, ["name", "file"]);
      return bakeC(module, accept(spec), options);
    },
    bake: async (spec) => bake(accept(spec)),
    filter: (description, x, history) => filterSeries(module, warn, description, x, history),
    historyAfter,
    zeroPhase: (spec, samples) => zeroPhase(module, spec, samples) as typeof samples,
    summarize: (spec) => summarize(module, design(spec)),
    measureFormat: (spec) => measureFormat(module, design(spec)),
    frequencyResponse: (spec, frequencies) => frequencyResponse(module, design(spec), frequencies),
    polesAndZeros: (spec) => polesAndZeros(module, design(spec)),
    freqz: (b, a, w) => freqz(module, b, a, w),
    freqs: (b, a, w) => freqs(module, b, a, w),
    butterworthPrototype: (order, loss) => butterworthPrototype(module, order, loss),
    linspace: (first, last, count, options) => linspace(module, first, last, count, options),
    logspace: (first, last, count, options) => logspace(module, first, last, count, options),
  };
}
