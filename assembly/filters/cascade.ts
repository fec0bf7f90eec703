// Up to four second-order sections in series. Values: b0, b1, b2, -a1, -a2 of each. Slots: s1 and s2 of each, a slot's
// lanes side by side.
import { isFiniteAt, mendAll } from "../runtime/samples";
import { fromDouble, hasVectors, powerOfTwo } from "../support/numbers";
import { runLane } from "./cascade-block";
import { runCompiled } from "./cascade-compiled";
import { runFrame } from "./cascade-frame";
import { isMonic } from "./section";
import { hasOneLane, State } from "./step";
import { isAlive } from "./tidy";

/** After an output that is not finite, its lane has no finite one until the next tidying: the last frame tells. */
@inline function mendOverflow<S, W>(step: S, filter: usize, target: usize, frames: u32): void {
  const slot = step.lanes * sizeof<W>();
  const end = target + frames * slot;
  let last = end - slot;
  while (isFiniteAt<W>(last)) if (hasOneLane<S>(step) || (last += sizeof<W>()) == end) return;
  mendAll<W>(filter, target, end);
}

export function runBlock<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): void {
  if (hasVectors<W>()) runCompiled<W>(step, filter, source, target, frames);
  else {
    let lane: u32 = 0;
    do runLane<S, W>(step, filter, lane, source, target, frames);
    while (!hasOneLane<S>(step) && ++lane < step.lanes);
  }
  if (isFloat<W>()) if (step.writes) mendOverflow<S, W>(step, filter, target, frames);
}

/** Vectors of lanes are worth their set-up even for one frame. */
@inline export function suitsFrameKernel<S>(stepOrPlan: S, frames: u32): bool {
  return (ASC_FEATURE_SIMD ? frames * stepOrPlan.lanes : frames) == 1;
}

export namespace Cascade {
  /** `source` and `target` are the caller's buffers where the step `reads` and `writes`, and else the work buffer. */
  @inline export function run<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): u32 {
    const single = <u32>suitsFrameKernel<S>(step, frames);
    if (single) runFrame<S, W>(step, filter, source, target);
    if (frames > single) runBlock<S, W>(step, filter, source, target, frames);
    return frames;
  }

  /** A pole at 1 has no steady state: that section starts at rest. */
  @inline export function prime<S, W>(step: S, filter: usize, frame: usize): void {
    const slot = step.lanes * sizeof<W>();
    const monic = isMonic<W>(step.shape);
    const one = isInteger<W>() ? powerOfTwo(step.shift) : 1;
    for (let lane: usize = 0; lane < slot; lane += sizeof<W>()) {
      let slots = State.of<S>(step, filter).slots + lane;
      let values = step.values;
      let x = load<W>(frame + lane);
      if (monic) x *= load<W>(values);
      for (let left = step.count; left; left--, slots += 2 * slot, values += 5 * sizeof<W>()) {
        const b0: W = monic ? 1 : load<W>(values);
        const b2 = load<W>(values, 2 * sizeof<W>());
        const a2 = load<W>(values, 4 * sizeof<W>());
        const numerator = <f64>b0 + <f64>load<W>(values, sizeof<W>()) + <f64>b2;
        const denominator = one - <f64>load<W>(values, 3 * sizeof<W>()) - <f64>a2;
        const y = fromDouble<W>(<f64>x * (denominator ? numerator / denominator : <f64>b0 / one));
        store<W>(slots, denominator ? y * fromDouble<W>(one) - b0 * x : 0);
        store<W>(slots + slot, denominator ? y * a2 + b2 * x : 0);
        x = y;
      }
      store<W>(frame + lane, x);
    }
  }


  @inline export function tidy<S, W>(step: S, filter: usize): void {
    const slot = step.lanes * sizeof<W>();
    let slots = State.of<S>(step, filter).slots;
    const end = slots + 2 * step.count * slot;
    do {
      const second = slots + slot;
      do {
        if (isAlive<W>(max(abs(load<W>(slots)), abs(load<W>(slots + slot))))) continue;
        store<W>(slots, 0);
        store<W>(slots + slot, 0);
      } while (!hasOneLane<S>(step) && (slots += sizeof<W>()) != second);
      slots = second + slot;
    } while (slots != end);
  }
}
