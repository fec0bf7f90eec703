// Picks a step's kernel by its kind. A baked step's kind is a constant, which leaves only that kernel.
import { StepKind } from "../abi/constants";
import { Average } from "../filters/average";
import { Cascade } from "../filters/cascade";
import { ComplexDirect } from "../filters/complex-direct";
import { Direct } from "../filters/direct";
import { Downsample } from "../filters/downsample";
import { Fir } from "../filters/fir";
import { Hysteresis } from "../filters/hysteresis";
import { Median } from "../filters/median";
import { State } from "../filters/step";
import { tidyDirect } from "../filters/tidy";
import { Upsample } from "../filters/upsample";
import { firstFrameOf } from "./driver";


@inline function isDouble<W>(): bool {
  return isFloat<W>() && sizeof<W>() == 8;
}

/** Sets the state that `frame` would leave if it had always been the input, and replaces it by the step's output. */
export function primeStep<S, W>(step: S, filter: usize, frame: usize): void {
  State.of<S>(step, filter).primed = 1;
  if (step.kind == StepKind.Cascade) Cascade.prime<S, W>(step, filter, frame);
  else if (step.kind == StepKind.Fir || step.kind == StepKind.Upsample) Fir.prime<S, W>(step, filter, frame);
  else if (step.kind == StepKind.Average) Average.prime<S, W>(step, filter, frame);
  else if (step.kind == StepKind.Median) Median.prime<S, W>(step, filter, frame);
  else if (step.kind == StepKind.Hysteresis) Hysteresis.prime<S, W>(step, filter, frame);
  else if (step.kind == StepKind.Downsample) Downsample.prime<S>(step, filter);
  else if (isDouble<W>()) {
    if (step.kind == StepKind.Direct) Direct.prime<S, W>(step, filter, frame);
    else ComplexDirect.prime<S, W>(step, filter, frame);
  }
}

/** Filters the work buffer in place, and returns how many frames it then holds. */
@inline export function runStep<P, S, W>(step: S, filter: usize, input: usize, output: usize, frames: u32): u32 {
  const plan = changetype<P>(filter);
  const first = firstFrameOf<P, S, W>(step, filter, frames);
  if (first) primeStep<S, W>(step, filter, first);
  const work = filter + plan.work;
  if (step.kind == StepKind.Cascade)
    return Cascade.run<S, W>(step, filter, step.reads ? input : work, step.writes ? output : work, frames);
  if (step.kind == StepKind.Fir) return Fir.run<S, W>(step, filter, work, frames);
  if (step.kind == StepKind.Average) return Average.run<S, W>(step, filter, work, frames);
  if (step.kind == StepKind.Median) return Median.run<S, W>(step, filter, work, frames);
  if (step.kind == StepKind.Hysteresis) return Hysteresis.run<S, W>(step, filter, work, frames);
  if (step.kind == StepKind.Downsample) return Downsample.run<S, W>(step, filter, work, frames);
  if (isDouble<W>()) {
    if (step.kind == StepKind.Direct) return Direct.run<S, W>(step, filter, work, frames);
    if (step.kind == StepKind.ComplexDirect) return ComplexDirect.run<S, W>(step, filter, work, frames);
  }
  return Upsample.run<S, W>(step, filter, work, frames);
}


@inline export function tidyStep<S, W>(step: S, filter: usize): void {
  if (isFloat<W>()) if (step.kind == StepKind.Cascade) Cascade.tidy<S, W>(step, filter);
  if (isDouble<W>()) {
    // 1 for a direct form, and 2 for a complex one.
    const numbers = step.kind - StepKind.Fir;
    if (numbers - 1 < 2) tidyDirect<S>(step, filter, numbers);
  }
}

/** What a step would make of `frames`. */
@inline export function framesAfter<S>(step: S, filter: usize, frames: u64): u64 {
  return step.kind == StepKind.Downsample ? Downsample.outputFrames<S>(step, filter, frames) : frames * step.factor;
}
