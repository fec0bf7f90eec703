// Up to four second-order sections in series. Values: b0, b1, b2, -a1, -a2 of each. Slots: s1 and s2 of each, a slot's
// lanes side by side.
import { Shape } from "../abi/constants";
import { admit, emit, halfOf, isFiniteAt, mend } from "../runtime/samples";
import {
  fromDouble,
  hasVectors,
  loadLanes,
  multiply,
  powerOfTwo,
  spread,
  storeLanes,
  widthOf,
} from "../support/numbers";
import { firstState, foldsTwos, isMonic, lead, output, secondState } from "./section";
import { State } from "./step";
import { isAlive } from "./tidy";

/** In place of a sample type: that end of the kernel is the work buffer, whose numbers need no check. */
@unmanaged
export class Work {}


@inline function bytesOf<T, W>(): u32 {
  if (isReference<T>()) return sizeof<W>();
  else return sizeof<T>();
}

/** Whether output is stored as it comes, and mended afterwards if the state shows an overflow. */
@inline function mendsLater<O, W>(): bool {
  if (isReference<O>()) return false;
  else return isFloat<O>() && sizeof<O>() == sizeof<W>();
}


@inline function keepsLast<I>(): bool {
  if (isReference<I>()) return false;
  else return isFloat<I>();
}


@inline function value<S, W, V>(step: S, index: u32): V {
  return spread<W, V>(step.value<W>(index));
}

/** Takes one lane, or a vector of them, through all frames with every coefficient and state in a local. */
// prettier-ignore
@inline function pass<S, I, W, V, O>(step: S, shape: u32, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  const zero = spread<W, V>(0);
  const allB0 = !isMonic<W>(shape);
  const hasB1 = !foldsTwos<W>() || shape >= <u32>Shape.symmetric;
  const hasB2 = shape == Shape.general;
  // The sections are p, q, r and s.
  const pb0 = value<S, W, V>(step, 0), qb0 = allB0 ? value<S, W, V>(step, 5) : zero;
  const rb0 = allB0 ? value<S, W, V>(step, 10) : zero, sb0 = allB0 ? value<S, W, V>(step, 15) : zero;
  const pb1 = hasB1 ? value<S, W, V>(step, 1) : zero, qb1 = hasB1 ? value<S, W, V>(step, 6) : zero;
  const rb1 = hasB1 ? value<S, W, V>(step, 11) : zero, sb1 = hasB1 ? value<S, W, V>(step, 16) : zero;
  const pb2 = hasB2 ? value<S, W, V>(step, 2) : zero, qb2 = hasB2 ? value<S, W, V>(step, 7) : zero;
  const rb2 = hasB2 ? value<S, W, V>(step, 12) : zero, sb2 = hasB2 ? value<S, W, V>(step, 17) : zero;
  const pa1 = value<S, W, V>(step, 3), qa1 = value<S, W, V>(step, 8), ra1 = value<S, W, V>(step, 13), sa1 = value<S, W, V>(step, 18);
  const pa2 = value<S, W, V>(step, 4), qa2 = value<S, W, V>(step, 9), ra2 = value<S, W, V>(step, 14), sa2 = value<S, W, V>(step, 19);
  const hasQ = step.count > 1, hasR = step.count > 2, hasS = step.count > 3;
  const shift = <i64>step.shift, guardBits = <i64>step.guardBits, half = halfOf(guardBits);

  const width = min(widthOf<W, V>(), step.lanes - lane);
  const slot = step.lanes * sizeof<W>();
  let at = State.of<S>(step, filter).slots + lane * sizeof<W>();
  let p1 = loadLanes<W, V>(at, width), p2 = loadLanes<W, V>((at += slot), width);
  let q1 = loadLanes<W, V>((at += slot), width), q2 = loadLanes<W, V>((at += slot), width);
  let r1 = loadLanes<W, V>((at += slot), width), r2 = loadLanes<W, V>((at += slot), width);
  let s1 = loadLanes<W, V>((at += slot), width), s2 = loadLanes<W, V>((at += slot), width);
  const lastAddress = filter + step.lastInputs + lane * sizeof<W>();
  let last = keepsLast<I>() ? loadLanes<W, V>(lastAddress, width) : zero;

  // Where both ends have one stride, the source follows the target at a distance, which saves a pointer's update.
  const inStep = bytesOf<I, W>() == bytesOf<O, W>();
  const stride = step.lanes * bytesOf<O, W>();
  source += inStep ? -target : lane * bytesOf<I, W>();
  target += lane * bytesOf<O, W>();
  const end = target + frames * stride;
  do {
    let x: V, t: V, y: V;
    const address = inStep ? source + target : source;
    if (isReference<I>()) x = loadLanes<W, V>(address, width);
    else x = last = admit<I, W, V>(filter, address, last, width);
    if (isMonic<W>(shape)) x = multiply<W, V>(x, pb0);

    y = output<W, V>((t = lead<W, V>(shape, pb0, x)), p1, shift);
    p1 = firstState<W, V>(shape, pb1, pa1, x, t, y, p2);
    p2 = secondState<W, V>(shape, pb2, pa2, x, t, y, p2);
    if (hasQ) {
      y = output<W, V>((t = lead<W, V>(shape, qb0, (x = y))), q1, shift);
      q1 = firstState<W, V>(shape, qb1, qa1, x, t, y, q2);
      q2 = secondState<W, V>(shape, qb2, qa2, x, t, y, q2);
      if (hasR) {
        y = output<W, V>((t = lead<W, V>(shape, rb0, (x = y))), r1, shift);
        r1 = firstState<W, V>(shape, rb1, ra1, x, t, y, r2);
        r2 = secondState<W, V>(shape, rb2, ra2, x, t, y, r2);
        if (hasS) {
          y = output<W, V>((t = lead<W, V>(shape, sb0, (x = y))), s1, shift);
          s1 = firstState<W, V>(shape, sb1, sa1, x, t, y, s2);
          s2 = secondState<W, V>(shape, sb2, sa2, x, t, y, s2);
        }
      }
    }

    if (isReference<O>() || mendsLater<O, W>()) storeLanes<W, V>(target, y, width);
    else emit<W, O>(filter, target, y, guardBits, half);
    if (!inStep) source += step.lanes * bytesOf<I, W>();
  } while ((target += stride) != end);

  storeLanes<W, V>(at, s2, width); storeLanes<W, V>((at -= slot), s1, width);
  storeLanes<W, V>((at -= slot), r2, width); storeLanes<W, V>((at -= slot), r1, width);
  storeLanes<W, V>((at -= slot), q2, width); storeLanes<W, V>((at -= slot), q1, width);
  storeLanes<W, V>((at -= slot), p2, width); storeLanes<W, V>(at - slot, p1, width);
  if (keepsLast<I>()) storeLanes<W, V>(lastAddress, last, width);
}

/** An output that is not finite leaves the last section's s1 so until the next tidying: only then is there any to mend. */
@inline function mendOverflow<S, W>(step: S, filter: usize, target: usize, frames: u32): void {
  const slot = step.lanes * sizeof<W>();
  let s1 = State.of<S>(step, filter).slots + 2 * (step.count - 1) * slot;
  for (const end = s1 + slot; isFiniteAt<W>(s1);) if ((s1 += sizeof<W>()) == end) return;
  const end = target + frames * slot;
  do mend<W>(filter, target);
  while ((target += sizeof<W>()) != end);
}

// A function for each shape: wasm3 compiles into RAM only the one that is called.

function lowpass<S, I, W, V, O>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, I, W, V, O>(step, Shape.lowpass, filter, lane, source, target, frames);
}

function highpass<S, I, W, V, O>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, I, W, V, O>(step, Shape.highpass, filter, lane, source, target, frames);
}

function symmetric<S, I, W, V, O>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, I, W, V, O>(step, Shape.symmetric, filter, lane, source, target, frames);
}

function general<S, I, W, V, O>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, I, W, V, O>(step, Shape.general, filter, lane, source, target, frames);
}

function firstOrder<S, I, W, V, O>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, I, W, V, O>(step, Shape.firstOrder, filter, lane, source, target, frames);
}


@inline function runLanes<S, I, W, V, O>(
  step: S,
  filter: usize,
  lane: u32,
  source: usize,
  target: usize,
  frames: u32,
): void {
  const shape = step.shape;
  if (foldsTwos<W>()) {
    if (shape == Shape.lowpass) return lowpass<S, I, W, V, O>(step, filter, lane, source, target, frames);
    if (shape == Shape.highpass) return highpass<S, I, W, V, O>(step, filter, lane, source, target, frames);
  }
  if (shape == Shape.general) general<S, I, W, V, O>(step, filter, lane, source, target, frames);
  else if (shape == Shape.firstOrder) firstOrder<S, I, W, V, O>(step, filter, lane, source, target, frames);
  else symmetric<S, I, W, V, O>(step, filter, lane, source, target, frames);
}

/** One section of one frame, straight from memory. `slots` is the address of its s1. */
@inline function advance<S, W>(step: S, shape: u32, index: u32, slots: usize, slot: usize, x: W): W {
  const t = lead<W, W>(shape, step.value<W>(index), x);
  const y = output<W, W>(t, load<W>(slots), step.shift);
  const s2 = load<W>(slots + slot);
  store<W>(slots, firstState<W, W>(shape, step.value<W>(index + 1), step.value<W>(index + 3), x, t, y, s2));
  store<W>(slots + slot, secondState<W, W>(shape, step.value<W>(index + 2), step.value<W>(index + 4), x, t, y, s2));
  return y;
}

/** For a call with one frame, where filling and emptying the locals of `pass` would cost more than it saves. */
function runFrame<S, I, W, O>(step: S, filter: usize, source: usize, target: usize): void {
  const shape = step.shape;
  const slot = step.lanes * sizeof<W>();
  let slots = State.of<S>(step, filter).slots;
  let last = filter + step.lastInputs;
  const end = slots + slot;
  do {
    let x: W;
    if (isReference<I>()) x = load<W>(source);
    else if (isFloat<I>()) store<W>(last, (x = admit<I, W, W>(filter, source, load<W>(last), 1)));
    else x = <W>load<I>(source);
    if (isMonic<W>(shape)) x *= step.value<W>(0);
    x = advance<S, W>(step, shape, 0, slots, slot, x);
    if (step.count > 1) x = advance<S, W>(step, shape, 5, slots + 2 * slot, slot, x);
    if (step.count > 2) x = advance<S, W>(step, shape, 10, slots + 4 * slot, slot, x);
    if (step.count > 3) x = advance<S, W>(step, shape, 15, slots + 6 * slot, slot, x);
    if (isReference<O>()) store<W>(target, x);
    else emit<W, O>(filter, target, x, step.guardBits, halfOf(step.guardBits));
    source += bytesOf<I, W>();
    target += bytesOf<O, W>();
    last += sizeof<W>();
  } while ((slots += sizeof<W>()) != end);
}

export namespace Cascade {
  /** I and O are each a sample type or `Work`. */
  export function convey<S, I, W, O>(step: S, filter: usize, source: usize, target: usize, frames: u32): void {
    // Between work buffers the block kernel serves single frames too, which spares the module three functions.
    if (!isReference<I>() || !isReference<O>()) {
      if (frames == 1 && (!hasVectors<W>() || step.lanes == 1))
        return runFrame<S, I, W, O>(step, filter, source, target);
    }
    if (!frames) return;
    let lane: u32 = 0;
    if (hasVectors<W>()) {
      for (; lane + 1 < step.lanes; lane += widthOf<W, v128>())
        runLanes<S, I, W, v128, O>(step, filter, lane, source, target, frames);
    }
    for (; lane < step.lanes; lane++) runLanes<S, I, W, W, O>(step, filter, lane, source, target, frames);
    if (mendsLater<O, W>()) mendOverflow<S, W>(step, filter, target, frames);
  }


  @inline export function run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    convey<S, Work, W, Work>(step, filter, work, work, frames);
    return frames;
  }

  /** A pole at 1 has no steady state: that section starts at rest. */
  export function prime<S, W>(step: S, filter: usize, frame: usize): void {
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

  export function tidy<S, W>(step: S, filter: usize): void {
    const slot = step.lanes * sizeof<W>();
    let slots = State.of<S>(step, filter).slots;
    for (let left = step.count; left; left--, slots += slot) {
      for (const end = slots + slot; slots != end; slots += sizeof<W>()) {
        if (isAlive<W>(max(abs(load<W>(slots)), abs(load<W>(slots + slot))))) continue;
        store<W>(slots, 0);
        store<W>(slots + slot, 0);
      }
    }
  }
}
