// The cascade's float kernel in the SIMD build, which is compiled to machine code, not interpreted. There are too few
// registers for everything, and a spilled state lengthens the recursion, so only the states are in locals.
import { Shape, StepLayout } from "../abi/constants";
import { admitAll } from "../runtime/admit-vectors";
import { loadLanes, multiply, spread, storeLanes, widthOf } from "../support/numbers";
import { runSkewed } from "./cascade-skewed";
import { runWide } from "./cascade-wide";
import { firstStateOf, foldsTwos, isMonic, leadOf, output, secondStateOf } from "./section";
import { Coefficients, State, Step } from "./step";

// K is one of these. A step with all its sections, on a whole vector, gets a loop without branches.
@unmanaged
class Full {

  @inline get isFull(): bool {
    return true;
  }
}


@unmanaged
class Any {

  @inline get isFull(): bool {
    return false;
  }
}

/** `lane` is the offset in bytes of the first lane that V holds. */
// prettier-ignore
@inline function pass<K, W, V>(step: Step, shape: u32, filter: usize, lane: usize, source: usize, target: usize, frames: u32): void {
  const p = step.section<W>(0), q = step.section<W>(1), r = step.section<W>(2), s = step.section<W>(3);
  const known = changetype<K>(0).isFull;
  const count: u32 = known ? StepLayout.sections : step.count, slot = step.lanes * sizeof<W>();
  const width = known ? widthOf<W, V>() : min(widthOf<W, V>(), <u32>(slot - lane) / sizeof<W>());
  const at = State.of<Step>(step, filter).slots + lane;
  let p1 = loadLanes<W, V>(at, width), p2 = loadLanes<W, V>(at + slot, width);
  let q1 = loadLanes<W, V>(at + 2 * slot, width), q2 = loadLanes<W, V>(at + 3 * slot, width);
  let r1 = loadLanes<W, V>(at + 4 * slot, width), r2 = loadLanes<W, V>(at + 5 * slot, width);
  let s1 = loadLanes<W, V>(at + 6 * slot, width), s2 = loadLanes<W, V>(at + 7 * slot, width);
  for (let offset = lane, end = lane + frames * slot; offset != end; offset += slot) {
    let x = loadLanes<W, V>(source + offset, width), t: V, y: V;
    if (isMonic<W>(shape)) x = multiply<W, V>(x, spread<W, V>(p.b0));

    y = output<W, V>((t = leadOf<W, V, Coefficients<W>>(shape, p, x)), p1, 0);
    p1 = firstStateOf<W, V, Coefficients<W>>(shape, p, x, t, y, p2);
    p2 = secondStateOf<W, V, Coefficients<W>>(shape, p, x, t, y, p2);
    if (count > 1) {
      y = output<W, V>((t = leadOf<W, V, Coefficients<W>>(shape, q, (x = y))), q1, 0);
      q1 = firstStateOf<W, V, Coefficients<W>>(shape, q, x, t, y, q2);
      q2 = secondStateOf<W, V, Coefficients<W>>(shape, q, x, t, y, q2);
    }
    if (count > 2) {
      y = output<W, V>((t = leadOf<W, V, Coefficients<W>>(shape, r, (x = y))), r1, 0);
      r1 = firstStateOf<W, V, Coefficients<W>>(shape, r, x, t, y, r2);
      r2 = secondStateOf<W, V, Coefficients<W>>(shape, r, x, t, y, r2);
    }
    if (count > 3) {
      y = output<W, V>((t = leadOf<W, V, Coefficients<W>>(shape, s, (x = y))), s1, 0);
      s1 = firstStateOf<W, V, Coefficients<W>>(shape, s, x, t, y, s2);
      s2 = secondStateOf<W, V, Coefficients<W>>(shape, s, x, t, y, s2);
    }
    storeLanes<W, V>(target + offset, y, width);
  }
  storeLanes<W, V>(at, p1, width); storeLanes<W, V>(at + slot, p2, width);
  storeLanes<W, V>(at + 2 * slot, q1, width); storeLanes<W, V>(at + 3 * slot, q2, width);
  storeLanes<W, V>(at + 4 * slot, r1, width); storeLanes<W, V>(at + 5 * slot, r2, width);
  storeLanes<W, V>(at + 6 * slot, s1, width); storeLanes<W, V>(at + 7 * slot, s2, width);
}

function lowpass<K, W, V>(step: Step, filter: usize, lane: usize, source: usize, target: usize, frames: u32): void {
  pass<K, W, V>(step, Shape.lowpass, filter, lane, source, target, frames);
}

function highpass<K, W, V>(step: Step, filter: usize, lane: usize, source: usize, target: usize, frames: u32): void {
  pass<K, W, V>(step, Shape.highpass, filter, lane, source, target, frames);
}

function symmetric<K, W, V>(step: Step, filter: usize, lane: usize, source: usize, target: usize, frames: u32): void {
  pass<K, W, V>(step, Shape.symmetric, filter, lane, source, target, frames);
}

function general<K, W, V>(step: Step, filter: usize, lane: usize, source: usize, target: usize, frames: u32): void {
  pass<K, W, V>(step, Shape.general, filter, lane, source, target, frames);
}

function firstOrder<K, W, V>(step: Step, filter: usize, lane: usize, source: usize, target: usize, frames: u32): void {
  pass<K, W, V>(step, Shape.firstOrder, filter, lane, source, target, frames);
}

function byShape<K, W, V>(step: Step, filter: usize, lane: usize, source: usize, target: usize, frames: u32): void {
  const shape = step.shape;
  if (foldsTwos<W>()) {
    if (shape == Shape.lowpass) return lowpass<K, W, V>(step, filter, lane, source, target, frames);
    if (shape == Shape.highpass) return highpass<K, W, V>(step, filter, lane, source, target, frames);
  }
  if (shape == Shape.general) return general<K, W, V>(step, filter, lane, source, target, frames);
  if (shape == Shape.firstOrder) return firstOrder<K, W, V>(step, filter, lane, source, target, frames);
  symmetric<K, W, V>(step, filter, lane, source, target, frames);
}


@inline function runVector<W, V>(
  step: Step,
  filter: usize,
  lane: usize,
  source: usize,
  target: usize,
  frames: u32,
): void {
  const isFull = step.count == StepLayout.sections && lane + sizeof<V>() <= step.lanes * sizeof<W>();
  if (isFull) byShape<Full, W, V>(step, filter, lane, source, target, frames);
  else byShape<Any, W, V>(step, filter, lane, source, target, frames);
}


@inline export function runCompiled<W>(step: Step, filter: usize, source: usize, target: usize, frames: u32): void {
  const slot = step.lanes * sizeof<W>();
  if (step.reads) source = admitAll<W>(filter, filter + step.lastInputs, step.lanes, source, target, frames);
  let lane: usize = sizeof<W>() == 4 ? runWide(step, filter, source, target, frames) : 0;
  for (; lane + sizeof<W>() < slot; lane += 16) runVector<W, v128>(step, filter, lane, source, target, frames);
  if (lane >= slot) return;
  if (sizeof<W>() == 8) if (runSkewed(step, filter, lane, source, target, frames)) return;
  runVector<W, W>(step, filter, lane, source, target, frames);
}
