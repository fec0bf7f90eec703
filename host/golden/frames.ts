import type { Design } from "../design/design.js";

/** The values in one frame of a filter's input and output. */
export function frameWidths({ spec, complexOutput }: Design): { input: number; output: number } {
  return { input: spec.channels * (spec.complex ? 2 : 1), output: spec.channels * (complexOutput ? 2 : 1) };
}
