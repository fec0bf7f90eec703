export { PolezeroError } from "./core/errors.js";
export { load } from "./api/polezero.js";

export type { Coefficients } from "./analysis/coefficients.js";
export type { GridOptions } from "./analysis/grids.js";
export type { AnalogFilter } from "./analysis/prototype.js";
export type { FrequencyResponse } from "./analysis/response.js";
export type { PolesAndZeros } from "./analysis/roots.js";
export type { BakeCOptions, PlainC } from "./backends/c/index.js";
export type { Complex, Design, SectionRow, Step, TunableStage } from "./core/design/design.js";
export type { Filter } from "./api/filter.js";
export type { Buffers, SampleType } from "./core/filter.js";
export type { FormatError, Summary } from "./analysis/measure/index.js";
export type { LoadOptions, Polezero } from "./api/polezero.js";
export type { Counts, Format, Samples } from "./core/samples.js";
export type { Description, History, Transfer, ZerosPolesGain } from "./analysis/series.js";
export type { CheckedSpec, Spec, Stage } from "./core/spec/schema.js";
