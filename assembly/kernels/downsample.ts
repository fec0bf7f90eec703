// Keeps frames factor - 1, 2·factor - 1, ... The state's position counts the frames since the last one kept.
// It only moves numbers, in any arithmetic.
import { State } from "./step";

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const state = State.of<S>(step, filter);
  const stride = step.lanes * sizeof<W>();
  let kept: u32 = 0;
  for (let frame = step.factor - 1 - state.position; frame < frames; frame += step.factor, kept++) {
    for (let lane = work; lane < work + stride; lane += sizeof<W>())
      store<W>(lane + kept * stride, load<W>(lane + frame * stride));
  }
  state.position = (state.position + frames) % step.factor;
  return kept;
}


@unmanaged
export class Downsample {

  @inline static outputFrames<S>(step: S, filter: usize, frames: u64): u64 {
    return (frames + State.of<S>(step, filter).position) / step.factor;
  }


  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }
}
