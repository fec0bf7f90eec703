// What the driver does with a filter's steps. An action is a class without fields: `visit` is called for each step,
// and `apply` with that step's kernel K, if the action `concerns` it. `count` passes from one step to the next.
// In the library, `otherwise` takes the kernels that it does not concern to a second function. That is for RAM: wasm3
// takes 68 bytes for each function, called or not, and three times a function's size once it is called.
import { StepFlag } from "../abi/kernels";
import { Step } from "../kernels/step";
import { dispatch } from "./kernel-table";
import { startItself } from "./prime";

/** Vectors of lanes are worth their set-up even for one frame. */
@inline export function suitsFrameKernel<T>(frames: u32, owner: T): bool {
  return (ASC_FEATURE_SIMD ? frames * owner.lanes : frames) == 1;
}

/** Filters `frames`. `source` and `target` are the caller's buffers; P is the filter's setup, as in `driver.ts`. */
@unmanaged
export class Run<P> {

  @inline concerns<K>(): bool {
    return !isDefined(changetype<K>(0).isSmall);
  }


  @inline otherwise<W>(step: Step, filter: usize, work: usize, frames: u32): u32 {
    return runSmall<Step, W>(step, filter, work, frames);
  }


  @inline visit<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): u32 {
    if (step.flags & StepFlag.startsItself) startItself<P, S, W>(step, filter, frames);
    const work = filter + changetype<P>(filter).work;
    return dispatch<Run<P>, S, W>(
      step,
      filter,
      select<usize>(source, work, step.reads),
      select<usize>(target, work, step.writes),
      frames,
    );
  }


  @inline apply<K, S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): u32 {
    const kernel = changetype<K>(0);
    if (isDefined(kernel.isSmall)) return runSmall<S, W>(step, filter, source, frames);
    else if (isDefined(kernel.run)) return kernel.run<S, W>(step, filter, source, frames);
    else {
      const single = <u32>suitsFrameKernel<S>(frames, step);
      if (single) streamFrame<S, W>(step, filter, source, target);
      if (frames > single) streamFrames<S, W>(step, filter, source, target, frames);
      return frames;
    }
  }
}


@unmanaged
class RunSmall {

  @inline get isLastResort(): bool {
    return true;
  }


  @inline concerns<K>(): bool {
    return isDefined(changetype<K>(0).isSmall);
  }


  @inline apply<K, S, W>(step: S, filter: usize, work: usize, _target: usize, frames: u32): u32 {
    if (isDefined(changetype<K>(0).isSmall)) return changetype<K>(0).run<S, W>(step, filter, work, frames);
    else return frames;
  }
}

function runSmall<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  return dispatch<RunSmall, S, W>(step, filter, work, 0, frames);
}

/** Filters `frames` from the caller's input to its output, with the only step of a fused filter. */
@unmanaged
export class Stream {

  @inline concerns<K>(): bool {
    return isDefined(changetype<K>(0).stream);
  }


  @inline withNumber<P, W>(filter: usize, source: usize, target: usize, frames: u32): u32 {
    return changetype<P>(filter).onlyStep<Stream, W>(source, target, frames);
  }


  @inline visit<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): u32 {
    streamFrames<S, W>(step, filter, source, target, frames);
    return frames;
  }


  @inline apply<K, S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): u32 {
    if (isDefined(changetype<K>(0).stream)) changetype<K>(0).stream<S, W>(step, filter, source, target, frames);
    return frames;
  }
}

function streamFrames<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): void {
  dispatch<Stream, S, W>(step, filter, source, target, frames);
}

/** As `Stream`, for one frame. */
@unmanaged
export class StreamFrame {

  @inline concerns<K>(): bool {
    return isDefined(changetype<K>(0).streamFrame);
  }


  @inline withNumber<P, W>(filter: usize, source: usize, target: usize, one: u32): u32 {
    return changetype<P>(filter).onlyStep<StreamFrame, W>(source, target, one);
  }


  @inline visit<S, W>(step: S, filter: usize, source: usize, target: usize, one: u32): u32 {
    streamFrame<S, W>(step, filter, source, target);
    return one;
  }


  @inline apply<K, S, W>(step: S, filter: usize, source: usize, target: usize, one: u32): u32 {
    if (isDefined(changetype<K>(0).streamFrame)) changetype<K>(0).streamFrame<S, W>(step, filter, source, target);
    return one;
  }
}

function streamFrame<S, W>(step: S, filter: usize, source: usize, target: usize): void {
  dispatch<StreamFrame, S, W>(step, filter, source, target, 1);
}
