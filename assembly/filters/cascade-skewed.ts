// The SIMD build's kernel for one f64 lane and four sections. A vector's low half works in sections 1 and 2, while its
// high half takes the frame before through sections 3 and 4.
import { Shape, StepLayout } from "../abi/constants";
import { advance } from "./cascade-frame";
import { firstState, isMonic, lead, output, secondState } from "./section";
import { State, Step } from "./step";

/** The f64 at an address, and the one `distance` bytes on. */
@inline function loadPair(address: usize, distance: usize): v128 {
  return v128.load_lane<f64>(address + distance, v128.load_zero<f64>(address), 1);
}


@inline function storePair(address: usize, distance: usize, pair: v128): void {
  v128.store_lane<f64>(address, pair, 0);
  v128.store_lane<f64>(address + distance, pair, 1);
}

/** Two sections from `first` on, for the frames at the ends, where only one half has work. */
@inline function advanceTwo(step: Step, shape: u32, first: u32, slots: usize, slot: usize, x: f64): f64 {
  slots += 2 * first * slot;
  x = advance(step.section<f64>(first), shape, 0, slots, slots + slot, x);
  return advance(step.section<f64>(first + 1), shape, 0, slots + 2 * slot, slots + 3 * slot, x);
}

// prettier-ignore
@inline function pass(step: Step, shape: u32, at: usize, source: usize, target: usize, frames: u32): void {
  const slot = <usize>step.lanes * 8, far = 4 * slot, p = step.values, q = p + 40;
  const gain = isMonic<f64>(shape) ? step.section<f64>(0).b0 : 1;
  let y = f64x2.splat(advanceTwo(step, shape, 0, at, slot, load<f64>(source) * gain));

  const pb0 = loadPair(p, 80), pb1 = loadPair(p + 8, 80), pb2 = loadPair(p + 16, 80), pa1 = loadPair(p + 24, 80), pa2 = loadPair(p + 32, 80);
  const qb0 = loadPair(q, 80), qb1 = loadPair(q + 8, 80), qb2 = loadPair(q + 16, 80), qa1 = loadPair(q + 24, 80), qa2 = loadPair(q + 32, 80);
  let p1 = loadPair(at, far), p2 = loadPair(at + slot, far), q1 = loadPair(at + 2 * slot, far), q2 = loadPair(at + 3 * slot, far);
  for (; --frames; target += slot) {
    let x = v128.shuffle<f64>(f64x2.splat(load<f64>((source += slot)) * gain), y, 0, 2), t: v128;
    y = output<f64, v128>((t = lead<f64, v128>(shape, pb0, x)), p1, 0);
    p1 = firstState<f64, v128>(shape, pb1, pa1, x, t, y, p2);
    p2 = secondState<f64, v128>(shape, pb2, pa2, x, t, y, p2);
    y = output<f64, v128>((t = lead<f64, v128>(shape, qb0, (x = y))), q1, 0);
    q1 = firstState<f64, v128>(shape, qb1, qa1, x, t, y, q2);
    q2 = secondState<f64, v128>(shape, qb2, qa2, x, t, y, q2);
    v128.store_lane<f64>(target, y, 1);
  }
  storePair(at, far, p1); storePair(at + slot, far, p2); storePair(at + 2 * slot, far, q1); storePair(at + 3 * slot, far, q2);

  store<f64>(target, advanceTwo(step, shape, 2, at, slot, f64x2.extract_lane(y, 0)));
}

function symmetric(step: Step, at: usize, source: usize, target: usize, frames: u32): void {
  pass(step, Shape.symmetric, at, source, target, frames);
}

function general(step: Step, at: usize, source: usize, target: usize, frames: u32): void {
  pass(step, Shape.general, at, source, target, frames);
}

/** Filters the lane at the byte offset `lane` if the step suits this kernel, and says whether it did. */
@inline export function runSkewed(
  step: Step,
  filter: usize,
  lane: usize,
  source: usize,
  target: usize,
  frames: u32,
): bool {
  if (step.count != StepLayout.sections || step.shape == Shape.firstOrder) return false;
  const at = State.of<Step>(step, filter).slots + lane;
  if (step.shape == Shape.general) general(step, at, source + lane, target + lane, frames);
  else symmetric(step, at, source + lane, target + lane, frames);
  return true;
}
