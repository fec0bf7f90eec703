// Takes frames from the caller's input through all steps. P is the filter's setup, as in `driver.ts`.
import { StepKind } from "../abi/kernels";
import { Downsample } from "../kernels/downsample";
import { Run } from "./actions";
import { readInput } from "./input";
import { writeOutput } from "./output";
import { Prime } from "./prime";

function runSteps<P, W>(filter: usize, input: usize, output: usize, frames: u32): u32 {
  const setup = changetype<P>(filter);
  if (!setup.firstStep.reads) readInput<P, W>(filter, input, frames);
  frames = setup.eachStep<Run<P>, W>(input, output, frames);
  if (!setup.finalStep.writes) if (output) writeOutput<P, W>(filter, output, frames);
  return frames;
}


@unmanaged
class RunChunk {

  @inline withNumber<P, W>(filter: usize, input: usize, output: usize, frames: u32): u32 {
    return runSteps<P, W>(filter, input, output, frames);
  }
}

/**
 * Filters at most `chunkFrames` by way of the work buffer, and returns the frames written; an `output` of 0 drops them.
 * A function of its own, so that a board does not compile it for a fused filter.
 */
export function runChunk<P>(filter: usize, input: usize, output: usize, frames: u32): u32 {
  return changetype<P>(filter).withNumber<RunChunk>(input, output, frames);
}


@unmanaged
class PrimeSteps {

  @inline withNumber<P, W>(filter: usize, frame: usize, _output: usize, rewinds: u32): u32 {
    const setup = changetype<P>(filter);
    readInput<P, W>(filter, frame, 1);
    return setup.eachStep<Prime<P>, W>(filter + setup.work, 0, rewinds);
  }
}

/** Makes the caller's `frame` the input that the groups that are due have always had. */
export function primeSteps<P>(filter: usize, frame: usize, rewinds: bool): void {
  changetype<P>(filter).withNumber<PrimeSteps>(frame, 0, <u32>rewinds);
}

/** What a step would make of `frames`. */
@inline export function framesAfter<S>(step: S, filter: usize, frames: u64): u64 {
  return step.kind == StepKind.Downsample ? Downsample.outputFrames<S>(step, filter, frames) : frames * step.factor;
}
