// The field `tune`, which several families share.
import type { Fault, Place } from "./descriptor.js";
import { edges } from "./field.js";
import type { Struct } from "./record.js";

export const tune = edges("Tuning range").optional().with({ hint: "low, high" });

export const TUNE_MEMBERS: Struct["members"] = {
  tune: ["f64", "in Hz; both 0 if the stage is fixed"],
  tuneHigh: "f64",
};

export const TUNE_TAIL: Struct = { name: "TuneTail", members: TUNE_MEMBERS };

/** The module would take two zeros for a fixed stage. `obstacle` finishes "left out ...", if the stage cannot be tuned. */
export function checkTune(stage: { tune?: number | number[] }, obstacle?: string | false): Fault | undefined {
  const range = stage.tune;
  if (range === undefined) return undefined;
  if (obstacle) return ["tune", `left out ${obstacle}`];
  const isRange = Array.isArray(range) && range[0] > 0 && range[0] < range[1];
  return isRange ? undefined : ["tune", "a range in Hz, [low, high], with low above 0 and below high"];
}

/** `q` is a resonator's, whose width must stay below half the rate too. */
export function tuneFaults(
  stage: { tune?: number | number[]; frequency?: number; cutoff?: number | number[] },
  { rate, nyquist }: Place,
  q = 1,
): { badTune: Fault } {
  const [low, high] = [stage.tune ?? []].flat();
  const field = "frequency" in stage ? "frequency" : "cutoff";
  const hertz = stage[field] as number;
  if (hertz < low || hertz > high) return { badTune: ["tune", `a range that includes the ${field}, ${hertz} Hz`] };
  if (2 * high >= rate) return { badTune: ["tune", `a range that ends below ${nyquist}`] };
  if (2 * high >= q * rate)
    return { badTune: ["tune", `a range whose widest band, ${high} Hz / q, is below ${nyquist}`] };
  return {
    badTune: ["tune", `a range within f32 that ends by ${0.4995 * rate} Hz, as near to half the rate as 32 bits allow`],
  };
}
