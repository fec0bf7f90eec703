import type { Samples } from "../core/samples.js";
import type { Engine } from "./engine.js";

/** As `Engine.processTuned` if there are any frequencies, and else as `Engine.process`. */
export function processTuned(engine: Engine, input: Samples, frequencies?: Float32Array): Promise<Samples> {
  return frequencies?.length ? engine.processTuned(input, frequencies) : engine.process(input);
}
