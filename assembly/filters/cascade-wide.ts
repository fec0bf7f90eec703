// The SIMD build's kernel for many f32 lanes of a low-pass or high-pass. Their folded sums make a long recursion, which
// the processor would wait for; going across the lanes of each frame gives it independent work.
import { Shape } from "../abi/constants";
import { firstState, output, secondState } from "./section";
import { State, Step } from "./step";


@inline function advance(shape: u32, a1: v128, a2: v128, s1: usize, s2: usize, x: v128): v128 {
  const y = output<f32, v128>(x, v128.load(s1), 0);
  // These shapes have no b1 or b2.
  v128.store(s1, firstState<f32, v128>(shape, x, a1, x, x, y, v128.load(s2)));
  v128.store(s2, secondState<f32, v128>(shape, x, a2, x, x, y, x));
  return y;
}

// prettier-ignore
@inline function pass(step: Step, shape: u32, filter: usize, source: usize, target: usize, frames: u32): void {
  const p = step.section<f32>(0), q = step.section<f32>(1), r = step.section<f32>(2), s = step.section<f32>(3);
  const gain = f32x4.splat(p.b0);
  const pa1 = f32x4.splat(p.a1), qa1 = f32x4.splat(q.a1), ra1 = f32x4.splat(r.a1), sa1 = f32x4.splat(s.a1);
  const pa2 = f32x4.splat(p.a2), qa2 = f32x4.splat(q.a2), ra2 = f32x4.splat(r.a2), sa2 = f32x4.splat(s.a2);
  const count = step.count, slot = <usize>step.lanes * 4, slots = State.of<Step>(step, filter).slots;
  for (; frames; frames--, source += slot, target += slot) {
    for (let lane: usize = 0; lane < (slot & ~15); lane += 16) {
      let at = slots + lane;
      let x = advance(shape, pa1, pa2, at, at + slot, f32x4.mul(v128.load(source + lane), gain));
      if (count > 1) x = advance(shape, qa1, qa2, (at += 2 * slot), at + slot, x);
      if (count > 2) x = advance(shape, ra1, ra2, (at += 2 * slot), at + slot, x);
      if (count > 3) x = advance(shape, sa1, sa2, (at += 2 * slot), at + slot, x);
      v128.store(target + lane, x);
    }
  }
}

function lowpass(step: Step, filter: usize, source: usize, target: usize, frames: u32): void {
  pass(step, Shape.lowpass, filter, source, target, frames);
}

function highpass(step: Step, filter: usize, source: usize, target: usize, frames: u32): void {
  pass(step, Shape.highpass, filter, source, target, frames);
}

/** Filters the whole vectors of each frame if the step suits this kernel. Returns how many bytes of a frame it did. */
@inline export function runWide(step: Step, filter: usize, source: usize, target: usize, frames: u32): usize {
  if (step.lanes < 16 || step.shape > <u32>Shape.highpass) return 0;
  if (step.shape == Shape.lowpass) lowpass(step, filter, source, target, frames);
  else highpass(step, filter, source, target, frames);
  return (4 * step.lanes) & ~15;
}
