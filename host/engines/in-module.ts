import { frameWidths } from "../core/design/frames.js";
import { PolezeroError } from "../core/errors.js";
import { Filter } from "../core/filter.js";
import type { Module } from "../core/module.js";
import { SAMPLE_ARRAYS, type Samples } from "../core/samples.js";
import type { Engine } from "./engine.js";

function filterTuned(filter: Filter, input: Samples, frequencies: Float32Array): Samples {
  const { spec, tunable } = filter.design;
  const widths = frameWidths(filter.design);
  const frames = input.length / widths.input;
  const output = new SAMPLE_ARRAYS[spec.format](filter.outputFrames(frames) * widths.output);
  let written = 0;
  for (let frame = 0; frame < frames; frame++) {
    for (let index = 0; index < tunable.length; index++)
      filter.tune(frequencies[frame * tunable.length + index], index);
    const samples = input.subarray(frame * widths.input, (frame + 1) * widths.input);
    written += filter.process(samples, output.subarray(written)).length;
  }
  return output.subarray(0, written);
}

/** The engine of a module that is already loaded. It takes nothing from Node. */
export function engineIn(module: Module, name: string): Engine {
  let filter: Filter | undefined;
  const running = (): Filter => {
    if (!filter) throw new PolezeroError(`${name} has no filter yet`);
    return filter;
  };
  return {
    async start(design) {
      const next = new Filter(module, design);
      filter?.dispose();
      filter = next;
    },
    process: async (input) => running().process(input),
    tune: async (hz, index) => running().tune(hz, index),
    processTuned: async (input, frequencies) => filterTuned(running(), input, frequencies),
    async counts() {
      const { held, clipped, limited } = running().counts;
      return { held, clipped, limited };
    },
    async close() {
      filter?.dispose();
      filter = undefined;
    },
  };
}
