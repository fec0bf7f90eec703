import type { CheckedSpec } from "../spec/schema.js";

export type Complex = [re: number, im: number];

/** SciPy's row: b0 b1 b2 a0 a1 a2, with a0 = 1. */
export type SectionRow = [b0: number, b1: number, b2: number, a0: number, a1: number, a2: number];

/** One kernel of a finished filter, with its coefficients as the format really holds them. */
export type Step =
  | { kind: "sections"; sections: SectionRow[] }
  | { kind: "fir"; taps: number[] }
  | { kind: "direct"; b: number[]; a: number[] }
  | { kind: "complex-direct"; b: Complex[]; a: Complex[] }
  | { kind: "average"; length: number }
  | { kind: "median"; length: number }
  | { kind: "hysteresis"; threshold: number[]; offWindow: number[]; gate: boolean }
  | { kind: "downsample"; factor: number }
  | { kind: "upsample"; factor: number; taps: number[] };

/** A finished filter. */
export interface Design {
  /** With every default filled in. */
  spec: CheckedSpec;
  /** The finished block, which every module takes. */
  block: Uint8Array;
  /** The number type inside, chosen for the format's accuracy. */
  arithmetic: "f64" | "f32" | "i64";
  /** In order; `spec.gain` follows them. Neighbouring IIR stages share one step. */
  steps: Step[];
  complexOutput: boolean;
  /** The output has `interpolation / decimation` frames for each input frame. */
  interpolation: number;
  decimation: number;
  /** What the filter takes in `polezero-run.wasm`, in bytes. */
  filterBytes: number;
  /** Such as unstable coefficients. */
  warnings: string[];
}
