// The cascade's kernel for many frames. A function for each shape, since wasm3 compiles into RAM only what is called.
import { Shape } from "../abi/constants";
import { admit, admitVector, emitFixed, floatOf, halfOf, limitOf } from "../runtime/samples";
import { loadLanes, multiply, spread, storeLanes, widthOf } from "../support/numbers";
import { firstState, foldsTwos, isMonic, lead, output, secondState, usesB1 } from "./section";
import { State } from "./step";

/** Takes one lane, or a vector of them, through all frames with every coefficient and state in a local. */
// prettier-ignore
@inline function pass<S, W, V>(step: S, shape: u32, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  const zero = spread<W, V>(0);
  const allB0 = !isMonic<W>(shape);
  const hasB1 = usesB1<W>(shape);
  const hasB2 = shape == Shape.general;
  const p = step.section<W>(0), q = step.section<W>(1), r = step.section<W>(2), s = step.section<W>(3);
  const pb0 = spread<W, V>(p.b0), qb0 = allB0 ? spread<W, V>(q.b0) : zero;
  const rb0 = allB0 ? spread<W, V>(r.b0) : zero, sb0 = allB0 ? spread<W, V>(s.b0) : zero;
  const pb1 = hasB1 ? spread<W, V>(p.b1) : zero, qb1 = hasB1 ? spread<W, V>(q.b1) : zero;
  const rb1 = hasB1 ? spread<W, V>(r.b1) : zero, sb1 = hasB1 ? spread<W, V>(s.b1) : zero;
  const pb2 = hasB2 ? spread<W, V>(p.b2) : zero, qb2 = hasB2 ? spread<W, V>(q.b2) : zero;
  const rb2 = hasB2 ? spread<W, V>(r.b2) : zero, sb2 = hasB2 ? spread<W, V>(s.b2) : zero;
  const pa1 = spread<W, V>(p.a1), qa1 = spread<W, V>(q.a1), ra1 = spread<W, V>(r.a1), sa1 = spread<W, V>(s.a1);
  const pa2 = spread<W, V>(p.a2), qa2 = spread<W, V>(q.a2), ra2 = spread<W, V>(r.a2), sa2 = spread<W, V>(s.a2);
  const count = step.count, hasQ = count > 1, hasR = count > 2, hasS = count > 3;
  const reads = step.reads, writes = isInteger<W>() ? step.writes : 0, readsShort = reads == 2, writesShort = writes == 2;
  const shift: i64 = isInteger<W>() ? step.shift : 0, guardBits: i64 = isInteger<W>() ? step.guardBits : 0, half = halfOf(guardBits);
  const limit = limitOf(writesShort), range = limit + limit;

  const lanes = step.lanes, width = min(widthOf<W, V>(), lanes - lane);
  const slot = lanes * sizeof<W>();
  // Sums, not products: every mention of a constant takes one of the 128 slots that wasm3 has for these locals too.
  const two = slot + slot, four = two + two, six = four + two;
  const at = State.of<S>(step, filter).slots + lane * sizeof<W>();
  let p1 = loadLanes<W, V>(at, width), p2 = loadLanes<W, V>(at + slot, width);
  let q1 = loadLanes<W, V>(at + two, width), q2 = loadLanes<W, V>(at + two + slot, width);
  let r1 = loadLanes<W, V>(at + four, width), r2 = loadLanes<W, V>(at + four + slot, width);
  let s1 = loadLanes<W, V>(at + six, width), s2 = loadLanes<W, V>(at + six + slot, width);
  const lastAddress = isFloat<W>() ? filter + step.lastInputs + lane * sizeof<W>() : 0;
  let last = isVector<V>() ? loadLanes<W, V>(lastAddress, width) : isInteger<W>() ? 0 : sizeof<W>() == 4 ? load<u32>(lastAddress) : load<u64>(lastAddress);

  // Where both ends are known to have one stride, the source follows the target at a distance: one pointer less to move.
  const inStep = isFloat<W>() || (step.isBaked && reads == writes);
  const sourceBytes = isInteger<W>() && reads ? reads : <u32>sizeof<W>();
  const targetBytes = isInteger<W>() && writes ? writes : <u32>sizeof<W>();
  const sourceStride = lanes * sourceBytes, stride = lanes * targetBytes;
  source += inStep ? -target : lane * sourceBytes;
  target += lane * targetBytes;
  const end = target + frames * stride;
  do {
    let x: V, t: V, y: V;
    const address = inStep ? source + target : source;
    if (isInteger<W>()) x = readsShort ? <V>load<i16>(address) : reads ? <V>load<i32>(address) : load<V>(address);
    else if (!reads) x = loadLanes<W, V>(address, width);
    else if (isVector<V>()) x = last = admitVector<W>(filter, loadLanes<W, V>(address, width), last);
    else if (sizeof<W>() == 4) x = floatOf<V, u32>((last = admit<u32>(filter, address, last)));
    else x = floatOf<V, u64>((last = admit<u64>(filter, address, last)));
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

    if (isFloat<W>()) storeLanes<W, V>(target, y, width);
    else if (writes) emitFixed(filter, target, (y + half) >> guardBits, writesShort, limit, range);
    else store<V>(target, y);
    if (!inStep) source += sourceStride;
  } while ((target += stride) != end);

  storeLanes<W, V>(at, p1, width); storeLanes<W, V>(at + slot, p2, width);
  storeLanes<W, V>(at + two, q1, width); storeLanes<W, V>(at + two + slot, q2, width);
  storeLanes<W, V>(at + four, r1, width); storeLanes<W, V>(at + four + slot, r2, width);
  storeLanes<W, V>(at + six, s1, width); storeLanes<W, V>(at + six + slot, s2, width);
  if (isVector<V>()) storeLanes<W, V>(lastAddress, last, width);
  else if (isFloat<W>()) {
    if (sizeof<W>() == 4) store<u32>(lastAddress, last);
    else store<u64>(lastAddress, last);
  }
}

function lowpass<S, W, V>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W, V>(step, Shape.lowpass, filter, lane, source, target, frames);
}

function highpass<S, W, V>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W, V>(step, Shape.highpass, filter, lane, source, target, frames);
}

function symmetric<S, W, V>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W, V>(step, Shape.symmetric, filter, lane, source, target, frames);
}

function general<S, W, V>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W, V>(step, Shape.general, filter, lane, source, target, frames);
}

function firstOrder<S, W, V>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W, V>(step, Shape.firstOrder, filter, lane, source, target, frames);
}


@inline export function runLanes<S, W, V>(
  step: S,
  filter: usize,
  lane: u32,
  source: usize,
  target: usize,
  frames: u32,
): void {
  const shape = step.shape;
  if (foldsTwos<W>()) {
    if (shape == Shape.lowpass) return lowpass<S, W, V>(step, filter, lane, source, target, frames);
    if (shape == Shape.highpass) return highpass<S, W, V>(step, filter, lane, source, target, frames);
  }
  if (shape == Shape.general) return general<S, W, V>(step, filter, lane, source, target, frames);
  if (shape == Shape.firstOrder) return firstOrder<S, W, V>(step, filter, lane, source, target, frames);
  symmetric<S, W, V>(step, filter, lane, source, target, frames);
}
