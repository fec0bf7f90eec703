// Moves samples between the caller's buffers and the work buffer. P is the filter's plan, as in `process.ts`.
import { BlockFlag } from "../abi/constants";
import { hasVectors, loadLanes, powerOfTwo, storeLanes, widthOf } from "../support/numbers";
import { Filter } from "./filter";
import { admit, emit, halfOf, isFiniteAt } from "./samples";


@inline function intakeLanes<P, I, W, V>(plan: P, filter: usize, lane: u32, input: usize, frames: u32): u32 {
  const lanes = plan.lanes;
  const width = min(widthOf<W, V>(), lanes - lane);
  const lastAddress = filter + plan.state + lane * sizeof<W>();
  let last = loadLanes<W, V>(lastAddress, width);
  let work = filter + plan.work + lane * sizeof<W>();
  input += lane * sizeof<I>();
  const inputStride = lanes * sizeof<I>();
  const workStride = lanes * sizeof<W>();
  const end = work + frames * workStride;
  do {
    last = admit<I, W, V>(filter, input, last, width);
    storeLanes<W, V>(work, last, width);
    input += inputStride;
  } while ((work += workStride) != end);
  if (isFloat<I>()) storeLanes<W, V>(lastAddress, last, width);
  return width;
}

/** A real sample gets an imaginary part of 0; a complex one is held whole if either part is bad. */
function intakeComplex<P, I>(plan: P, filter: usize, input: usize, frames: u32): void {
  const pairs = plan.flags & BlockFlag.complexInput;
  const lastEnd = filter + plan.state + 16 * plan.channels;
  for (let work = filter + plan.work; frames; frames--) {
    for (let last = filter + plan.state; last < lastEnd; last += 16, work += 16) {
      if (isFiniteAt<I>(input) && (!pairs || isFiniteAt<I>(input + sizeof<I>()))) {
        store<f64>(last, admit<I, f64, f64>(filter, input, 0, 1));
        if (pairs) store<f64>(last, admit<I, f64, f64>(filter, input + sizeof<I>(), 0, 1), 8);
      } else Filter.at(filter).held++;
      store<u64>(work, load<u64>(last));
      store<u64>(work, load<u64>(last, 8), 8);
      input += pairs ? 2 * sizeof<I>() : sizeof<I>();
    }
  }
}

/** Fills the work buffer with one frame or more. */
export function intake<P, I, W>(plan: P, filter: usize, input: usize, frames: u32): void {
  if (isFloat<I>() && sizeof<W>() == 8) {
    if (plan.flags & BlockFlag.complexOutput) return intakeComplex<P, I>(plan, filter, input, frames);
  }
  let lane: u32 = 0;
  if (hasVectors<I>() && sizeof<I>() == sizeof<W>()) {
    while (lane + 1 < plan.lanes) lane += intakeLanes<P, I, W, v128>(plan, filter, lane, input, frames);
  }
  while (lane < plan.lanes) lane += intakeLanes<P, I, W, W>(plan, filter, lane, input, frames);
}

/** Writes the work buffer's frames as output, times the gain. */
export function outlet<P, W, O>(plan: P, filter: usize, output: usize, frames: u32): void {
  let work = filter + plan.work;
  const end = work + frames * plan.lanes * sizeof<W>();
  if (work == end) return;
  if (plan.gain != 1) {
    const gain = plan.gain * powerOfTwo(-plan.guardBits);
    do {
      emit<f64, O>(filter, output, <f64>load<W>(work) * gain, 0, 0);
      output += sizeof<O>();
    } while ((work += sizeof<W>()) != end);
    return;
  }
  if (hasVectors<O>() && sizeof<O>() == sizeof<W>()) {
    for (; work + 16 < end; work += 16, output += 16) {
      const values = v128.load(work);
      // x - x is 0 for finite numbers alone.
      if (v128.any_true(v128.sub<W>(values, values))) break;
      v128.store(output, values);
    }
  }
  const guardBits = <i64>plan.guardBits;
  const half = halfOf(guardBits);
  do {
    emit<W, O>(filter, output, load<W>(work), guardBits, half);
    output += sizeof<O>();
  } while ((work += sizeof<W>()) != end);
}
