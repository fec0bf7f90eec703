import { SAMPLE_ARRAYS, type Samples } from "../core/samples.js";
import type { Design } from "../core/design/design.js";
import type { Engine } from "./engine.js";

/**
 * Filters with the design that the engine has started. `frequencies`, if there are any, has a row for each frame, with
 * one for each tunable stage; they are set in order before that frame.
 */
export async function processTuned(
  engine: Engine,
  design: Design,
  input: Samples,
  frequencies?: Float32Array,
): Promise<Samples> {
  if (!frequencies?.length) return engine.process(input);
  if (engine.processTuned) return engine.processTuned(input, frequencies);
  const stages = design.tunable.length;
  const width = (input.length * stages) / frequencies.length;
  const output: number[] = [];
  for (let frame = 0; frame * width < input.length; frame++) {
    for (let index = 0; index < stages; index++) await engine.tune(frequencies[frame * stages + index], index);
    for (const sample of await engine.process(input.subarray(frame * width, (frame + 1) * width))) output.push(sample);
  }
  return SAMPLE_ARRAYS[design.spec.format].from(output);
}
