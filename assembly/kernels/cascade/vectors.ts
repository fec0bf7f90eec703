// The cascade's float kernel in the SIMD build, which is compiled to machine code, not interpreted. There are too few
// registers for everything, and a spilled state lengthens the recursion, so only the states are in locals.
import { Shape, StepLayout } from "../../abi/kernels";
import { sanitizeAll } from "../sanitize-vectors";
import { loadLanes, multiply, splat, storeLanes, widthOf } from "../../support/numbers";
import { Coefficients, firstStateOf, foldsTwos, isMonic, leadOf, output, secondStateOf } from "./section";
import { State, Step } from "../step";

// The type parameter K is `Full` or `Any`. `Full` tells the compiler that the step has all four sections and that the
// vector is whole, which leaves the loop without branches.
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

/** `lane` is the offset in bytes of the first lane that V holds. A to D are the sections. */
// prettier-ignore
@inline function pass<K, W, V>(step: Step, shape: u32, filter: usize, lane: usize, source: usize, target: usize, frames: u32): void {
  const sectionA = step.section<Coefficients<W>>(0), sectionB = step.section<Coefficients<W>>(1), sectionC = step.section<Coefficients<W>>(2), sectionD = step.section<Coefficients<W>>(3);
  const known = changetype<K>(0).isFull;
  const count: u32 = known ? StepLayout.sections : step.count, rowBytes = step.lanes * sizeof<W>();
  const width = known ? widthOf<W, V>() : min(widthOf<W, V>(), <u32>(rowBytes - lane) / sizeof<W>());
  const at = State.of<Step>(step, filter).values + lane;
  let s1A = loadLanes<W, V>(at, width), s2A = loadLanes<W, V>(at + rowBytes, width);
  let s1B = loadLanes<W, V>(at + 2 * rowBytes, width), s2B = loadLanes<W, V>(at + 3 * rowBytes, width);
  let s1C = loadLanes<W, V>(at + 4 * rowBytes, width), s2C = loadLanes<W, V>(at + 5 * rowBytes, width);
  let s1D = loadLanes<W, V>(at + 6 * rowBytes, width), s2D = loadLanes<W, V>(at + 7 * rowBytes, width);
  for (let offset = lane, end = lane + frames * rowBytes; offset != end; offset += rowBytes) {
    let x = loadLanes<W, V>(source + offset, width), leading: V, y: V;
    if (isMonic<W>(shape)) x = multiply<W, V>(x, splat<W, V>(sectionA.b0));

    y = output<W, V>((leading = leadOf<W, V, Coefficients<W>>(shape, sectionA, x)), s1A, 0);
    s1A = firstStateOf<W, V, Coefficients<W>>(shape, sectionA, x, leading, y, s2A);
    s2A = secondStateOf<W, V, Coefficients<W>>(shape, sectionA, x, leading, y, s2A);
    if (count > 1) {
      y = output<W, V>((leading = leadOf<W, V, Coefficients<W>>(shape, sectionB, (x = y))), s1B, 0);
      s1B = firstStateOf<W, V, Coefficients<W>>(shape, sectionB, x, leading, y, s2B);
      s2B = secondStateOf<W, V, Coefficients<W>>(shape, sectionB, x, leading, y, s2B);
    }
    if (count > 2) {
      y = output<W, V>((leading = leadOf<W, V, Coefficients<W>>(shape, sectionC, (x = y))), s1C, 0);
      s1C = firstStateOf<W, V, Coefficients<W>>(shape, sectionC, x, leading, y, s2C);
      s2C = secondStateOf<W, V, Coefficients<W>>(shape, sectionC, x, leading, y, s2C);
    }
    if (count > 3) {
      y = output<W, V>((leading = leadOf<W, V, Coefficients<W>>(shape, sectionD, (x = y))), s1D, 0);
      s1D = firstStateOf<W, V, Coefficients<W>>(shape, sectionD, x, leading, y, s2D);
      s2D = secondStateOf<W, V, Coefficients<W>>(shape, sectionD, x, leading, y, s2D);
    }
    storeLanes<W, V>(target + offset, y, width);
  }
  storeLanes<W, V>(at, s1A, width); storeLanes<W, V>(at + rowBytes, s2A, width);
  storeLanes<W, V>(at + 2 * rowBytes, s1B, width); storeLanes<W, V>(at + 3 * rowBytes, s2B, width);
  storeLanes<W, V>(at + 4 * rowBytes, s1C, width); storeLanes<W, V>(at + 5 * rowBytes, s2C, width);
  storeLanes<W, V>(at + 6 * rowBytes, s1D, width); storeLanes<W, V>(at + 7 * rowBytes, s2D, width);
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
  const rowBytes = step.lanes * sizeof<W>();
  if (step.reads) source = sanitizeAll<W>(filter, filter + step.lastInputs, step.lanes, source, target, frames);
  let lane: usize = 0;
  for (; lane + sizeof<W>() < rowBytes; lane += 16) runVector<W, v128>(step, filter, lane, source, target, frames);
  if (lane < rowBytes) runVector<W, W>(step, filter, lane, source, target, frames);
}
