// The cascade's kernel for many frames in an interpreter, where a load costs more than an operation on a local. There
// is a function for each shape, since wasm3 compiles into RAM only what is called.
import { Shape } from "../../abi/kernels";
import { sanitize, storeSaturated, floatOf, halfOf, limitOf } from "../samples";
import { Coefficients, firstState, foldsTwos, isMonic, lead, output, secondState, usesB1 } from "./section";
import { State } from "../step";

/** Takes one lane through all frames with every coefficient and state in a local. A to D are the sections. */
// prettier-ignore
@inline function pass<S, W>(step: S, shape: u32, filter: usize, lane: u32, source: usize, target: usize, frames: u32): void {
  const zero: W = 0;
  const allB0 = !isMonic<W>(shape);
  const hasB1 = usesB1<W>(shape);
  const hasB2 = shape == Shape.general;
  const sectionA = step.section<Coefficients<W>>(0), sectionB = step.section<Coefficients<W>>(1), sectionC = step.section<Coefficients<W>>(2), sectionD = step.section<Coefficients<W>>(3);
  const b0A = sectionA.b0, b0B = allB0 ? sectionB.b0 : zero;
  const b0C = allB0 ? sectionC.b0 : zero, b0D = allB0 ? sectionD.b0 : zero;
  const b1A = hasB1 ? sectionA.b1 : zero, b1B = hasB1 ? sectionB.b1 : zero;
  const b1C = hasB1 ? sectionC.b1 : zero, b1D = hasB1 ? sectionD.b1 : zero;
  const b2A = hasB2 ? sectionA.b2 : zero, b2B = hasB2 ? sectionB.b2 : zero;
  const b2C = hasB2 ? sectionC.b2 : zero, b2D = hasB2 ? sectionD.b2 : zero;
  const a1A = sectionA.a1, a1B = sectionB.a1, a1C = sectionC.a1, a1D = sectionD.a1;
  const a2A = sectionA.a2, a2B = sectionB.a2, a2C = sectionC.a2, a2D = sectionD.a2;
  const count = step.count, hasB = count > 1, hasC = count > 2, hasD = count > 3;
  const reads = step.reads, writes = isInteger<W>() ? step.writes : 0, readsShort = reads == 2, writesShort = writes == 2;
  const shift: i64 = isInteger<W>() ? step.shift : 0, guardBits: i64 = isInteger<W>() ? step.guardBits : 0, half = halfOf(guardBits);
  const limit = limitOf(writesShort), range = limit + limit;

  const lanes = step.lanes;
  const rowBytes = lanes * sizeof<W>();
  // Sums, not products: every mention of a constant takes one of the 128 slots that wasm3 has for these locals too.
  const two = rowBytes + rowBytes, four = two + two, six = four + two;
  const at = State.of<S>(step, filter).values + lane * sizeof<W>();
  let s1A = load<W>(at), s2A = load<W>(at + rowBytes);
  let s1B = load<W>(at + two), s2B = load<W>(at + two + rowBytes);
  let s1C = load<W>(at + four), s2C = load<W>(at + four + rowBytes);
  let s1D = load<W>(at + six), s2D = load<W>(at + six + rowBytes);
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
    let x: W, leading: W, y: W;
    const address = inStep ? source + target : source;
    if (isInteger<W>()) x = readsShort ? <W>load<i16>(address) : reads ? <W>load<i32>(address) : load<W>(address);
    else if (!reads) x = load<W>(address);
    else if (sizeof<W>() == 4) x = floatOf<W, u32>((last = sanitize<u32>(filter, address, last)));
    else x = floatOf<W, u64>((last = sanitize<u64>(filter, address, last)));
    if (isMonic<W>(shape)) x *= b0A;

    y = output<W, W>((leading = lead<W, W>(shape, b0A, x)), s1A, shift);
    s1A = firstState<W, W>(shape, b1A, a1A, x, leading, y, s2A);
    s2A = secondState<W, W>(shape, b2A, a2A, x, leading, y, s2A);
    if (hasB) {
      y = output<W, W>((leading = lead<W, W>(shape, b0B, (x = y))), s1B, shift);
      s1B = firstState<W, W>(shape, b1B, a1B, x, leading, y, s2B);
      s2B = secondState<W, W>(shape, b2B, a2B, x, leading, y, s2B);
      if (hasC) {
        y = output<W, W>((leading = lead<W, W>(shape, b0C, (x = y))), s1C, shift);
        s1C = firstState<W, W>(shape, b1C, a1C, x, leading, y, s2C);
        s2C = secondState<W, W>(shape, b2C, a2C, x, leading, y, s2C);
        if (hasD) {
          y = output<W, W>((leading = lead<W, W>(shape, b0D, (x = y))), s1D, shift);
          s1D = firstState<W, W>(shape, b1D, a1D, x, leading, y, s2D);
          s2D = secondState<W, W>(shape, b2D, a2D, x, leading, y, s2D);
        }
      }
    }

    if (isFloat<W>()) store<W>(target, y);
    else if (writes) storeSaturated(filter, target, (y + half) >> guardBits, writesShort, limit, range);
    else store<W>(target, y);
    if (!inStep) source += sourceStride;
  } while ((target += stride) != end);

  store<W>(at, s1A); store<W>(at + rowBytes, s2A);
  store<W>(at + two, s1B); store<W>(at + two + rowBytes, s2B);
  store<W>(at + four, s1C); store<W>(at + four + rowBytes, s2C);
  store<W>(at + six, s1D); store<W>(at + six + rowBytes, s2D);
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
