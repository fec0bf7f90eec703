import { Arithmetic, BlockFlag, Format, StepFlag, StepKind } from "../abi/constants";
import { Cascade } from "../filters/cascade";
import { Step } from "../filters/step";
import { ownArithmetic } from "./block";
import { framesAfter, primeStep, runStep, tidyStep } from "./dispatch";
import { intake, outlet } from "./edges";
import { Filter } from "./filter";

/** The plan of a filter that carries its own steps: every choice is made as it runs. */
@unmanaged
export class Library extends Filter {

  @inline static at(address: usize): Library {
    return changetype<Library>(address);
  }


  @inline get maySteadyStart(): bool {
    return true;
  }

  /** To be called whenever the gain changes. */
  @inline chooseRoute(): void {
    const step = this.firstStep;
    const loneCascade =
      step.next == this.stepsEnd && step.kind == StepKind.Cascade && !(step.flags & StepFlag.startsItself);
    const plainSamples = this.arithmetic == ownArithmetic(this.format) && !(this.flags & BlockFlag.complexOutput);
    this.fused = <u32>(loneCascade && plainSamples && this.gain == 1);
  }

  outputFrames(count: u32, filter: usize): u64 {
    let frames = <u64>count;
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next)
      frames = framesAfter<Step>(step, filter, frames);
    return frames;
  }


  @inline runChunk(filter: usize, input: usize, output: usize, frames: u32): u32 {
    if (!this.fused) return this.runThroughWork(filter, input, output, frames);
    const format = this.format;
    if (format == Format.q15) Cascade.convey<Step, i16, i64, i16>(this.firstStep, filter, input, output, frames);
    else if (format == Format.f32) Cascade.convey<Step, f32, f32, f32>(this.firstStep, filter, input, output, frames);
    else if (format == Format.q31) Cascade.convey<Step, i32, i64, i32>(this.firstStep, filter, input, output, frames);
    else Cascade.convey<Step, f64, f64, f64>(this.firstStep, filter, input, output, frames);
    return frames;
  }


  @inline prime(filter: usize, frame: usize): void {
    this.takeIn(filter, frame, 1);
    const work = filter + this.work;
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next) {
      if (this.arithmetic == Arithmetic.i64) primeStep<Step, i64>(step, filter, work);
      else if (this.arithmetic == Arithmetic.f32) primeStep<Step, f32>(step, filter, work);
      else primeStep<Step, f64>(step, filter, work);
    }
  }

  tidy(filter: usize): void {
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next) {
      if (this.arithmetic == Arithmetic.f32) tidyStep<Step, f32>(step, filter);
      else tidyStep<Step, f64>(step, filter);
    }
  }

  private runThroughWork(filter: usize, input: usize, output: usize, frames: u32): u32 {
    this.takeIn(filter, input, frames);
    if (this.arithmetic == Arithmetic.i64) frames = this.runSteps<i64>(filter, frames);
    else if (this.arithmetic == Arithmetic.f32) frames = this.runSteps<f32>(filter, frames);
    else frames = this.runSteps<f64>(filter, frames);
    this.giveOut(filter, output, frames);
    return frames;
  }

  private runSteps<W>(filter: usize, frames: u32): u32 {
    for (let step = this.firstStep; step != this.stepsEnd; step = step.next)
      frames = runStep<Library, Step, W>(this, step, filter, frames);
    return frames;
  }

  private takeIn(filter: usize, input: usize, frames: u32): void {
    const format = this.format;
    if (this.arithmetic != Arithmetic.f64) {
      if (format == Format.q15) intake<Library, i16, i64>(this, filter, input, frames);
      else if (format == Format.q31) intake<Library, i32, i64>(this, filter, input, frames);
      else intake<Library, f32, f32>(this, filter, input, frames);
    } else if (format == Format.q15) intake<Library, i16, f64>(this, filter, input, frames);
    else if (format == Format.q31) intake<Library, i32, f64>(this, filter, input, frames);
    else if (format == Format.f32) intake<Library, f32, f64>(this, filter, input, frames);
    else intake<Library, f64, f64>(this, filter, input, frames);
  }


  @inline private giveOut(filter: usize, output: usize, frames: u32): void {
    const format = this.format;
    if (this.arithmetic != Arithmetic.f64) {
      if (format == Format.q15) outlet<Library, i64, i16>(this, filter, output, frames);
      else if (format == Format.q31) outlet<Library, i64, i32>(this, filter, output, frames);
      else outlet<Library, f32, f32>(this, filter, output, frames);
    } else if (format == Format.q15) outlet<Library, f64, i16>(this, filter, output, frames);
    else if (format == Format.q31) outlet<Library, f64, i32>(this, filter, output, frames);
    else if (format == Format.f32) outlet<Library, f64, f32>(this, filter, output, frames);
    else outlet<Library, f64, f64>(this, filter, output, frames);
  }
}
