import type { Design } from "./design.js";

/** The values in one frame of a filter's input and output. */
export function frameWidths({ spec, complexOutput, outputChannels }: Design): { input: number; output: number } {
  return { input: spec.channels * (spec.complex ? 2 : 1), output: outputChannels * (complexOutput ? 2 : 1) };
}
