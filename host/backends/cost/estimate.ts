// What a filter will cost on a chip, without a compiler: sums over what it does, with weights fitted to the meters.
import { isNative } from "../../analysis/measure/variant.js";
import type { Design } from "../../core/design/design.js";
import { frameWidths } from "../../core/design/frames.js";
import { stateBytes } from "./state-bytes.js";
import { WEIGHTS } from "./weights.js";
import { type Terms, termsOf } from "./work.js";

export const RUNTIMES = ["plain C", "wasm3"] as const;
export const PROCESSORS = ["Cortex-M4F", "Cortex-M0+"] as const;

/** All are estimates. `wasm3` is `polezero-run.wasm` in the interpreter as it comes, and includes both. */
export interface Cost {
  runtime: (typeof RUNTIMES)[number];
  processor: (typeof PROCESSORS)[number];
  /** For each input sample, in calls of 256 frames. */
  instructions: number;
  /** The same in calls of one frame. */
  singleInstructions: number;
  flashBytes: number;
  ramBytes: number;
}

export type Figure = Exclude<keyof Cost, "runtime" | "processor">;

/** What a figure is a sum over, and the part of it that is known exactly. */
export function modelOf(design: Design): (runtime: Cost["runtime"], figure: Figure) => { terms: Terms; known: number } {
  const { time, code, plan } = termsOf(design);
  return (runtime, figure) => {
    if (figure === "instructions" || figure === "singleInstructions") return { terms: time, known: 0 };
    if (runtime === "plain C")
      return figure === "flashBytes" ? { terms: code, known: 0 } : { terms: {}, known: stateBytes(plan) };
    if (figure === "flashBytes") return { terms: { interpreter: 1 }, known: design.block.length };
    return {
      terms: { interpreter: 1, kinds: code.kinds, firs: code.firs, buffered: code.buffered },
      known: design.filterBytes + design.block.length,
    };
  };
}

/** The filters that share weights. Native f32 has other kernels than the f32 of `auto`. */
export function familyOf(design: Design): string {
  return design.arithmetic === "f32" && isNative(design) ? "native f32" : design.arithmetic;
}

export function estimateCosts(design: Design): Cost[] {
  const model = modelOf(design);
  return RUNTIMES.flatMap((runtime) =>
    PROCESSORS.map((processor) => {
      const estimate = (figure: Figure): number => {
        const weights = WEIGHTS[`${runtime}, ${processor}, ${familyOf(design)}, ${figure}`] ?? {};
        const { terms, known } = model(runtime, figure);
        return Math.round(
          Object.entries(terms).reduce((sum, [name, count]) => sum + count * (weights[name] ?? 0), known),
        );
      };
      return {
        runtime,
        processor,
        instructions: estimate("instructions"),
        singleInstructions: estimate("singleInstructions"),
        flashBytes: estimate("flashBytes"),
        ramBytes: estimate("ramBytes"),
      };
    }),
  );
}

/** The least share of a processor that the filter takes, at one instruction a cycle; null without a sample rate. */
export function processorShare(
  cost: Cost,
  design: Design,
  clockHz: number,
  figure: "instructions" | "singleInstructions" = "instructions",
): number | null {
  const { sampleRate } = design.spec;
  return sampleRate === undefined ? null : (cost[figure] * frameWidths(design).input * sampleRate) / clockHz;
}
