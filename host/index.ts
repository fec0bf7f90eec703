export { PolezeroError } from "./errors.js";
export { load } from "./polezero.js";

export type { Coefficients } from "./analysis/coefficients.js";
export type { GridOptions } from "./analysis/grids.js";
export type { AnalogFilter } from "./analysis/prototype.js";
export type { FrequencyResponse } from "./analysis/response.js";
export type { PolesAndZeros } from "./analysis/roots.js";
export type { Complex, Design, SectionRow, Step } from "./design/design.js";
export type { Buffers, Filter, SampleType } from "./filter.js";
export type { FormatError, Summary } from "./measure/index.js";
export type { LoadOptions, Polezero } from "./polezero.js";
export type { Counts, Format, Samples } from "./samples.js";
export type { Description, History, Transfer, ZerosPolesGain } from "./series.js";
export type { CheckedSpec, Spec, Stage } from "./spec/schema.js";
