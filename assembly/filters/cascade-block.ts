// The cascade's kernel for many frames in an interpreter, where a load costs more than an operation on a local. There
// is a function for each shape, since wasm3 compiles into RAM only what is called.
import { Shape } from "../abi/constants";
import { admit, emitFixed, floatOf, halfOf, limitOf } from "../runtime/samples";
import { firstState, foldsTwos, isMonic, lead, output, secondState, usesB1 } from "./section";
import { State } from "./step";

/** Takes one lane through all frames with every coefficient and state in a local. */
// prettier-ignore
@inline function pass<S, W>(step: S, shape: u32, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  const zero: W = 0;
  const allB0 = !isMonic<W>(shape);
  const hasB1 = usesB1<W>(shape);
  const hasB2 = shape == Shape.general;
  const p = step.section<W>(0), q = step.section<W>(1), r = step.section<W>(2), s = step.section<W>(3);
  const pb0 = p.b0, qb0 = allB0 ? q.b0 : zero;
  const rb0 = allB0 ? r.b0 : zero, sb0 = allB0 ? s.b0 : zero;
  const pb1 = hasB1 ? p.b1 : zero, qb1 = hasB1 ? q.b1 : zero;
  const rb1 = hasB1 ? r.b1 : zero, sb1 = hasB1 ? s.b1 : zero;
  const pb2 = hasB2 ? p.b2 : zero, qb2 = hasB2 ? q.b2 : zero;
  const rb2 = hasB2 ? r.b2 : zero, sb2 = hasB2 ? s.b2 : zero;
  const pa1 = p.a1, qa1 = q.a1, ra1 = r.a1, sa1 = s.a1;
  const pa2 = p.a2, qa2 = q.a2, ra2 = r.a2, sa2 = s.a2;
  const count = step.count, hasQ = count > 1, hasR = count > 2, hasS = count > 3;
  const reads = step.reads, writes = isInteger<W>() ? step.writes : 0, readsShort = reads == 2, writesShort = writes == 2;
  const shift: i64 = isInteger<W>() ? step.shift : 0, guardBits: i64 = isInteger<W>() ? step.guardBits : 0, half = halfOf(guardBits);
  const limit = limitOf(writesShort), range = limit + limit;

  const lanes = step.lanes;
  const slot = lanes * sizeof<W>();
  // Sums, not products: every mention of a constant takes one of the 128 slots that wasm3 has for these locals too.
  const two = slot + slot, four = two + two, six = four + two;
  const at = State.of<S>(step, filter).slots + lane * sizeof<W>();
  let p1 = load<W>(at), p2 = load<W>(at + slot);
  let q1 = load<W>(at + two), q2 = load<W>(at + two + slot);
  let r1 = load<W>(at + four), r2 = load<W>(at + four + slot);
  let s1 = load<W>(at + six), s2 = load<W>(at + six + slot);
  const lastAddress = isFloat<W>() ? filter + step.lastInputs + lane * sizeof<W>() : 0;
  let last = isInteger<W>() ? 0 : sizeof<W>() == 4 ? load<u32>(lastAddress) : load<u64>(lastAddress);

  // Where both ends are known to have one stride, the source follows the target at a distance: one pointer less to move.
  const inStep = isFloat<W>() || (step.isBaked && reads == writes);
  const sourceBytes = isInteger<W>() && reads ? reads : <u32>sizeof<W>();
  const targetBytes = isInteger<W>() && writes ? writes : <u32>sizeof<W>();
  const sourceStride = lanes * sourceBytes, stride = lanes * targetBytes;
  source += inStep ? -target : lane * sourceBytes;
  target += lane * targetBytes;
  const end = target + frames * stride;
  do {
    let x: W, t: W, y: W;
    const address = inStep ? source + target : source;
    if (isInteger<W>()) x = readsShort ? <W>load<i16>(address) : reads ? <W>load<i32>(address) : load<W>(address);
    else if (!reads) x = load<W>(address);
    else if (sizeof<W>() == 4) x = floatOf<W, u32>((last = admit<u32>(filter, address, last)));
    else x = floatOf<W, u64>((last = admit<u64>(filter, address, last)));
    if (isMonic<W>(shape)) x *= pb0;

    y = output<W, W>((t = lead<W, W>(shape, pb0, x)), p1, shift);
    p1 = firstState<W, W>(shape, pb1, pa1, x, t, y, p2);
    p2 = secondState<W, W>(shape, pb2, pa2, x, t, y, p2);
    if (hasQ) {
      y = output<W, W>((t = lead<W, W>(shape, qb0, (x = y))), q1, shift);
      q1 = firstState<W, W>(shape, qb1, qa1, x, t, y, q2);
      q2 = secondState<W, W>(shape, qb2, qa2, x, t, y, q2);
      if (hasR) {
        y = output<W, W>((t = lead<W, W>(shape, rb0, (x = y))), r1, shift);
        r1 = firstState<W, W>(shape, rb1, ra1, x, t, y, r2);
        r2 = secondState<W, W>(shape, rb2, ra2, x, t, y, r2);
        if (hasS) {
          y = output<W, W>((t = lead<W, W>(shape, sb0, (x = y))), s1, shift);
          s1 = firstState<W, W>(shape, sb1, sa1, x, t, y, s2);
          s2 = secondState<W, W>(shape, sb2, sa2, x, t, y, s2);
        }
      }
    }

    if (isFloat<W>()) store<W>(target, y);
    else if (writes) emitFixed(filter, target, (y + half) >> guardBits, writesShort, limit, range);
    else store<W>(target, y);
    if (!inStep) source += sourceStride;
  } while ((target += stride) != end);

  store<W>(at, p1); store<W>(at + slot, p2);
  store<W>(at + two, q1); store<W>(at + two + slot, q2);
  store<W>(at + four, r1); store<W>(at + four + slot, r2);
  store<W>(at + six, s1); store<W>(at + six + slot, s2);
  if (isFloat<W>()) {
    if (sizeof<W>() == 4) store<u32>(lastAddress, last);
    else store<u64>(lastAddress, last);
  }
}

function lowpass<S, W>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W>(step, Shape.lowpass, filter, lane, source, target, frames);
}

function highpass<S, W>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W>(step, Shape.highpass, filter, lane, source, target, frames);
}

function symmetric<S, W>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W>(step, Shape.symmetric, filter, lane, source, target, frames);
}

function general<S, W>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W>(step, Shape.general, filter, lane, source, target, frames);
}

function firstOrder<S, W>(step: S, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  pass<S, W>(step, Shape.firstOrder, filter, lane, source, target, frames);
}


@inline export function runLane<S, W>(
  step: S,
  filter: usize,
  lane: u32,
  source: usize,
  target: usize,
  frames: u32,
): void {
  const shape = step.shape;
  if (foldsTwos<W>()) {
    if (shape == Shape.lowpass) return lowpass<S, W>(step, filter, lane, source, target, frames);
    if (shape == Shape.highpass) return highpass<S, W>(step, filter, lane, source, target, frames);
  }
  if (shape == Shape.general) return general<S, W>(step, filter, lane, source, target, frames);
  if (shape == Shape.firstOrder) return firstOrder<S, W>(step, filter, lane, source, target, frames);
  symmetric<S, W>(step, filter, lane, source, target, frames);
}
