import { Arithmetic, BlockFlag, FilterLayout } from "../abi/constants";
import { Filter } from "../abi/filter";
import { StepFlag } from "../abi/kernels";
import { Step } from "../kernels/step";
import { convertGain } from "./gain";
import { kindOf, Trait } from "./kernel-table";
import { framesAfter } from "./passes";

/** `bytes` if the step can move the caller's samples itself, and else 0. */
@inline function ifStreams(step: Step, bytes: u32): u32 {
  const streams = select<u32>(0, kindOf(step.kind).traits & Trait.streams, step.flags & StepFlag.startsItself);
  return select<u32>(bytes, 0, streams);
}

/** The setup of a filter that carries its own steps: every choice is made as it runs. */
@unmanaged
export class Library extends Filter {

  @inline static at(address: usize): Library {
    return changetype<Library>(address);
  }


  @inline private get handle(): usize {
    return changetype<usize>(this);
  }


  @inline get maySteadyStart(): bool {
    return true;
  }


  @inline get firstStep(): Step {
    return changetype<Step>(this.handle + FilterLayout.headerBytes);
  }


  @inline get finalStep(): Step {
    return changetype<Step>(this.handle + this.lastStep);
  }

  /** Where `Step.next` leads after the last step. */
  @inline get stepsEnd(): Step {
    return changetype<Step>(this.handle + this.state);
  }

  /** Lets kernels at the filter's ends move the samples. To be called whenever the gain changes. */
  @inline chooseRoute(): void {
    // A complex filter's frames are not yet lanes of numbers; and a wider arithmetic has no kernels for samples.
    const indirect = select<u32>(0, this.format, this.arithmetic) | (this.flags & BlockFlag.complexOutput);
    const bytes = select<u32>(0, this.outputFrameBytes / this.finalStep.lanes, indirect);
    const first = this.firstStep;
    const final = this.finalStep;
    first.reads = ifStreams(first, bytes);
    // After an upsampler, a steady start runs the steps with nowhere to write.
    const writes = ifStreams(final, select<u32>(bytes, 0, (this.gain == 1) & (this.growth == 1)));
    final.writes = writes;
    if (select<u32>(0, this.flags & BlockFlag.nativePrecision, writes)) convertGain(this);
    this.fused = <u8>select<u32>(writes, 0, first == final);
  }

  outputFrames(count: u32): u64 {
    let frames = <u64>count;
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next)
      frames = framesAfter<Step>(step, this.handle, frames);
    return frames;
  }


  @inline withNumber<A>(source: usize, target: usize, count: u32): u32 {
    const action = changetype<A>(0);
    const arithmetic = <u32>this.arithmetic;
    if (arithmetic == Arithmetic.f32) return action.withNumber<Library, f32>(this.handle, source, target, count);
    if (arithmetic == Arithmetic.f64) return action.withNumber<Library, f64>(this.handle, source, target, count);
    return action.withNumber<Library, i64>(this.handle, source, target, count);
  }


  @inline eachStep<A, W>(source: usize, target: usize, count: u32): u32 {
    let step = this.firstStep;
    do count = changetype<A>(0).visit<Step, W>(step, this.handle, source, target, count);
    while ((step = step.next) != this.stepsEnd);
    return count;
  }


  @inline onlyStep<A, W>(source: usize, target: usize, count: u32): u32 {
    return changetype<A>(0).visit<Step, W>(this.firstStep, this.handle, source, target, count);
  }
}
