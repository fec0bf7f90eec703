// Zeroes the first `offWindow` samples of each run above the threshold; a gate also zeroes those that are not above it.
// Values of each channel: the threshold in 8 bytes (an f64, unless the step has `nativeValues`),
// and the off-window as u64. State: the run's length so far, as u32.
// It passes or zeroes its inputs, in any arithmetic, so nothing overflows.
import { StepFlag } from "../abi/kernels";
import { State } from "./step";

/** A real signal in a complex filter has an idle lane after each channel. */
@inline function valuesOf<S>(step: S, lane: u32): usize {
  return step.values + 16 * (step.lanes == step.count ? lane : lane >> 1);
}

/** Filters one sample, and returns the length of the run after it. */
@inline function advance<S, W>(step: S, values: usize, sample: usize, run: u32): u32 {
  const x = load<W>(sample);
  if (!(step.flags & StepFlag.nativeValues ? abs(x) > load<W>(values) : abs(<f64>x) > load<f64>(values))) {
    if (step.flags & StepFlag.gate) store<W>(sample, 0);
    return 0;
  }
  if (run >= load<u32>(values, 8)) return run;
  store<W>(sample, 0);
  return run + 1;
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const stride = step.lanes * sizeof<W>();
  for (let lane: u32 = 0; lane < step.lanes; lane++) {
    const values = valuesOf<S>(step, lane);
    const state = State.of<S>(step, filter).values + lane * sizeof<W>();
    let run = load<u32>(state);
    for (let sample = work + lane * sizeof<W>(), end = sample + frames * stride; sample != end; sample += stride)
      run = advance<S, W>(step, values, sample, run);
    store<u32>(state, run);
  }
  return frames;
}


@unmanaged
export class Hysteresis {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }

  /** A run counts as having lasted for ever. */
  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const values = valuesOf<S>(step, lane);
    const run = advance<S, W>(step, values, sample, load<u32>(values, 8));
    store<u32>(State.of<S>(step, filter).values + lane * sizeof<W>(), run);
  }
}
