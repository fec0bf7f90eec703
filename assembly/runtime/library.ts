import { Arithmetic, BlockFlag, StepFlag, StepKind } from "../abi/constants";
import { runBlock } from "../filters/cascade";
import { runFrame } from "../filters/cascade-frame";
import { Step } from "../filters/step";
import { ownArithmetic } from "./block";
import { framesAfter, primeStep, runStep, tidyStep } from "./dispatch";
import { Filter } from "./filter";
import { intake } from "./intake";
import { outlet } from "./outlet";


@inline function isPlainCascade(step: Step): bool {
  return !((step.kind ^ StepKind.Cascade) | (step.flags & StepFlag.startsItself));
}

/** The plan of a filter that carries its own steps: every choice is made as it runs. */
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


  @inline private get finalStep(): Step {
    return changetype<Step>(this.handle + this.lastStep);
  }

  /** Lets cascades at the filter's ends move the samples. To be called whenever the gain changes. */
  @inline chooseRoute(): void {
    // A complex filter's frames are not yet lanes of numbers; and a wider arithmetic has no kernels for samples.
    const indirect = (this.arithmetic ^ ownArithmetic(this.format)) | (this.flags & BlockFlag.complexOutput);
    const bytes = select<u32>(0, this.outputFrameBytes / this.lanes, indirect);
    const first = this.firstStep;
    const final = this.finalStep;
    first.reads = select<u32>(bytes, 0, isPlainCascade(first));
    const writes = select<u32>(bytes, 0, (<u32>isPlainCascade(final)) & (<u32>(this.gain == 1)));
    final.writes = writes;
    this.fused = select<u32>(writes, 0, first == final);
  }

  outputFrames(count: u32): u64 {
    let frames = <u64>count;
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next)
      frames = framesAfter<Step>(step, this.handle, frames);
    return frames;
  }


  @inline runChunk(input: usize, output: usize, frames: u32): u32 {
    if (!this.fused) return this.runApart(input, output, frames);
    const step = this.firstStep;
    const arithmetic = this.arithmetic;
    if (arithmetic == Arithmetic.i64) runBlock<Step, i64>(step, this.handle, input, output, frames);
    if (arithmetic == Arithmetic.f32) runBlock<Step, f32>(step, this.handle, input, output, frames);
    if (arithmetic == Arithmetic.f64) runBlock<Step, f64>(step, this.handle, input, output, frames);
    return frames;
  }

  /** For a fused filter. */
  @inline runFrame(input: usize, output: usize): void {
    const step = this.firstStep;
    const arithmetic = this.arithmetic;
    if (arithmetic == Arithmetic.i64) return runFrame<Step, i64>(step, this.handle, input, output);
    if (arithmetic == Arithmetic.f32) return runFrame<Step, f32>(step, this.handle, input, output);
    runFrame<Step, f64>(step, this.handle, input, output);
  }


  @inline prime(frame: usize): void {
    if (this.arithmetic == Arithmetic.i64) this.primeSteps<i64>(frame);
    else if (this.arithmetic == Arithmetic.f32) this.primeSteps<f32>(frame);
    else this.primeSteps<f64>(frame);
  }


  @inline tidy(): void {
    if (this.arithmetic == Arithmetic.f32) return this.tidySteps<f32>();
    this.tidySteps<f64>();
  }

  private runApart(input: usize, output: usize, frames: u32): u32 {
    if (this.arithmetic == Arithmetic.i64) return this.runSteps<i64>(input, output, frames);
    if (this.arithmetic == Arithmetic.f32) return this.runSteps<f32>(input, output, frames);
    return this.runSteps<f64>(input, output, frames);
  }

  private runSteps<W>(input: usize, output: usize, frames: u32): u32 {
    if (!this.firstStep.reads) intake<Library, W>(this.handle, input, frames);
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next)
      frames = runStep<Library, Step, W>(step, this.handle, input, output, frames);
    if (!this.finalStep.writes) outlet<Library, W>(this.handle, output, frames);
    return frames;
  }


  @inline private primeSteps<W>(frame: usize): void {
    intake<Library, W>(this.handle, frame, 1);
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next)
      primeStep<Step, W>(step, this.handle, this.handle + this.work);
  }

  private tidySteps<W>(): void {
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next) tidyStep<Step, W>(step, this.handle);
  }
}
