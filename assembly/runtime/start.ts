// Steady starts. P is the filter's setup, as in `driver.ts`. The first frame starts every channel. One that has no
// finite sample there waits, and starts again, by itself, at its first.
import { Format } from "../abi/constants";
import { Filter, Start } from "../abi/filter";
import { StepKind } from "../abi/kernels";
import { Primed, State } from "../kernels/step";
import { groupsOf, marksOf, WAITING } from "./groups";
import { primeSteps, runChunk } from "./passes";

/** The constant is run for so many cycles of the decimators, in at most so many frames. These fix output bits. */
const SETTLING_CYCLES: u32 = 64;
const MOST_SETTLING_FRAMES: u32 = 4096;

/** Multiplies up the input frames after which all decimators are back in phase. Too many, if the filter cannot settle. */
@unmanaged
class Cycle {

  @inline visit<S, _W>(step: S, filter: usize, _source: usize, _target: usize, frames: u32): u32 {
    if (State.of<S>(step, filter).primed == Primed.fromZero) return MOST_SETTLING_FRAMES + 1;
    return step.kind == StepKind.Downsample ? min(frames * step.factor, MOST_SETTLING_FRAMES + 1) : frames;
  }
}

/** Makes the steps that start themselves look for groups that are due. */
@unmanaged
class Rearm {

  @inline visit<S, _W>(step: S, filter: usize, _source: usize, _target: usize, count: u32): u32 {
    State.of<S>(step, filter).primed = Primed.no;
    return count;
  }
}

/** An upsampler's phases differ in gain, so later steps get a ripple. Their steady state is found by running them. */
@inline function settle<P>(handle: usize, frame: usize): void {
  const setup = changetype<P>(handle);
  if (setup.growth == (setup.finalStep.kind == StepKind.Upsample ? setup.finalStep.factor : 1)) return;
  const cycle = setup.eachStep<Cycle, f64>(0, 0, 1);
  for (let left = cycle * min(SETTLING_CYCLES, MOST_SETTLING_FRAMES / cycle); left; left--)
    runChunk<P>(handle, frame, 0, 1);
}

/** How many of `frames` come before the first in which the `bytes` at `input` are all finite. */
@inline function missingFrames<P>(setup: P, input: usize, bytes: u32, frames: u32): u32 {
  const size: u32 = setup.format == Format.f64 ? 8 : 4;
  const exponent: u32 = setup.format == Format.f64 ? 0x7ff00000 : 0x7f800000;
  let missing: u32 = 0;
  for (let offset = size - 4; offset < bytes; offset += size) {
    if (~load<u32>(input + offset) & exponent) continue;
    if (++missing == frames) break;
    input += setup.inputFrameBytes;
    offset = <u32>-4;
  }
  return missing;
}

/** Starts what is due at the first of `frames`, and returns how many of them may run before more is due. */
export function start<P>(handle: usize, input: usize, frames: u32): u32 {
  const setup = changetype<P>(handle);
  const filter = Filter.at(handle);
  const held = filter.held;
  const mode = filter.starting;
  const waited = mode & Start.waiting;
  const steady = setup.maySteadyStart ? mode & Start.steady : 0;
  const groups = groupsOf<P>(setup);
  const marks = marksOf<P>(handle);
  filter.starting = 0;
  if (steady) {
    if (!waited) {
      for (let group: u32 = 0; group < groups; group++) store<u32>(marks + 4 * group, 0);
      primeSteps<P>(handle, input, true);
      settle<P>(handle, input);
    }
  }
  if (setup.format <= <u32>Format.f32) {
    const bytes = setup.inputFrameBytes / groups;
    let due: u32 = 0;
    for (let group: u32 = 0; group < groups; group++) {
      const mark = marks + 4 * group;
      if (waited) if (load<u32>(mark) != WAITING) continue;
      const missing = missingFrames<P>(setup, input + group * bytes, bytes, frames);
      if (missing) {
        store<u32>(mark, WAITING);
        filter.starting = mode | Start.waiting;
        frames = missing;
      } else if (waited) {
        store<u32>(mark, 0);
        due = 1;
      }
    }
    if (due) {
      if (steady) primeSteps<P>(handle, input, false);
      else setup.eachStep<Rearm, f64>(0, 0, 0);
    }
  }
  filter.held = held;
  return frames;
}
