// Responses are of one channel, from rest, in f64: a unit input fits no fixed-point format. A response is the change that
// the input makes, so whatever the filter gives for an input of 0 is not part of it.
import { designFilter } from "../core/design/design-filter.js";
import type { Design } from "../core/design/design.js";
import { Filter } from "../core/filter.js";
import type { Module } from "../core/module.js";
import { signalPathOf } from "../core/spec/first-channel.js";
import { comparesLevels, withoutOffsets } from "../core/spec/offsets.js";
import { checkWhole } from "./arguments.js";

const MOST_FRAMES = 2 ** 26;
const FRAMES_A_CALL = 4096;

/** The response to an input of 1 followed by `later` for ever. */
function respond(module: Module, design: Design, frames: number, later: number): Float64Array {
  checkWhole("frames", frames, 0, MOST_FRAMES);
  const path = designFilter(module, { ...withoutOffsets(signalPathOf(design.spec)), format: "f64", complex: false });
  const output = outputOf(module, path, frames, 1, later);
  // No other filter is left with an offset, or with a limit that could make one.
  if (path.spec.stages.some(comparesLevels))
    outputOf(module, path, frames, 0, 0).forEach((atRest, index) => (output[index] -= atRest));
  return output;
}

function outputOf(module: Module, design: Design, frames: number, first: number, later: number): Float64Array {
  const filter = new Filter(module, design);
  try {
    // A filter that starts from its first sample would otherwise show no response to a step.
    filter.initialize(0);
    const output = new Float64Array(design.complexOutput ? 2 * frames : frames);
    const needed = Math.ceil((frames * design.decimation) / design.interpolation);
    const input = new Float64Array(Math.min(needed, FRAMES_A_CALL)).fill(later).fill(first, 0, 1);
    for (let filled = 0; filled < output.length; input[0] = later) {
      const part = filter.process(input).subarray(0, output.length - filled);
      output.set(part, filled);
      filled += part.length;
    }
    return output;
  } finally {
    filter.dispose();
  }
}

/** `frames` output frames; re, im pairs if the coefficients are complex. */
export function impulseResponse(module: Module, design: Design, frames: number): Float64Array {
  return respond(module, design, frames, 0);
}

/** As `impulseResponse`, for an input that is 1 from frame 0 on. */
export function stepResponse(module: Module, design: Design, frames: number): Float64Array {
  return respond(module, design, frames, 1);
}
