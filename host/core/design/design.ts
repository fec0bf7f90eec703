import type { Step } from "../kernels/index.js";
import type { CheckedSpec } from "../spec/schema.js";

export type { Complex, SectionRow } from "../kernels/linear.js";
export type { Step };

/** A stage with a `tune` range. All three frequencies are in Hz, and rounded to f32. */
export interface TunableStage {
  /** Its index in the spec. */
  stage: number;
  low: number;
  high: number;
  /** The spec's. */
  frequency: number;
}

/** A finished filter. */
export interface Design {
  /** With every default filled in. */
  spec: CheckedSpec;
  /** The finished block, which every module takes. */
  block: Uint8Array;
  /** The number type inside, chosen for the format's accuracy. */
  arithmetic: "f64" | "f32" | "i64" | "i32";
  /** In order; `spec.gain` follows them. Neighbouring IIR stages share one step. */
  steps: Step[];
  /** In order; `tune` counts these. `steps` shows them at the spec's frequency. */
  tunable: TunableStage[];
  complexOutput: boolean;
  /** `spec.channels`, halved by each stage that merges pairs. */
  outputChannels: number;
  /** The output has `interpolation / decimation` frames for each input frame. */
  interpolation: number;
  decimation: number;
  /** What the filter takes in `polezero-run.wasm`, in bytes. */
  filterBytes: number;
  /** Such as unstable coefficients. */
  warnings: string[];
}
