// Zeroes the first `offWindow` samples of each run above the threshold; a gate also zeroes those that are not above it.
// Values of each channel: the threshold as f64, and the off-window as u64. Slot: the run's length so far, as u32.
import { StepFlag } from "../abi/constants";
import { State } from "./step";

/** `settled` treats a run as having lasted for ever. */
function advance<S, W>(step: S, filter: usize, work: usize, frames: u32, settled: bool): void {
  const stride = step.lanes * sizeof<W>();
  for (let lane: u32 = 0; lane < step.lanes; lane++) {
    // A real signal in a complex filter has an idle lane after each channel.
    const values = step.values + 16 * (step.lanes == step.count ? lane : lane >> 1);
    const threshold = load<f64>(values);
    const offWindow = load<u32>(values, 8);
    const slot = State.of<S>(step, filter).slots + lane * sizeof<W>();
    let run = settled ? offWindow : load<u32>(slot);
    for (let sample = work + lane * sizeof<W>(), end = sample + frames * stride; sample != end; sample += stride) {
      if (!(abs(<f64>load<W>(sample)) > threshold)) {
        run = 0;
        if (step.flags & StepFlag.gate) store<W>(sample, 0);
      } else if (run < offWindow) {
        run++;
        store<W>(sample, 0);
      }
    }
    store<u32>(slot, run);
  }
}

export namespace Hysteresis {

  @inline export function run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    advance<S, W>(step, filter, work, frames, false);
    return frames;
  }


  @inline export function prime<S, W>(step: S, filter: usize, frame: usize): void {
    advance<S, W>(step, filter, frame, 1, true);
  }
}
