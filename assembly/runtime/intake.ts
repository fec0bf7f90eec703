// Fills the work buffer from the caller's samples. P is the filter's plan, as in `driver.ts`.
import { BlockFlag, Format } from "../abi/constants";
import { hasVectors } from "../support/numbers";
import { admitAll } from "./admit-vectors";
import { Filter } from "./filter";
import { admit, floatOf, isFiniteAt } from "./samples";


@inline function takeIntegers<P, I, W>(filter: usize, input: usize, frames: u32): void {
  const plan = changetype<P>(filter);
  let work = filter + plan.work;
  const end = work + frames * plan.lanes * sizeof<W>();
  do {
    store<W>(work, <W>load<I>(input));
    input += sizeof<I>();
  } while ((work += sizeof<W>()) != end);
}


@inline function takeVectors<P, W>(filter: usize, input: usize, frames: u32): void {
  const plan = changetype<P>(filter);
  const work = filter + plan.work;
  const bytes = frames * plan.lanes * sizeof<W>();
  if (admitAll<W>(filter, filter + plan.state, plan.lanes, input, work, frames) == work) return;
  let offset: usize = 0;
  for (; offset + 16 <= bytes; offset += 16) v128.store(work + offset, v128.load(input + offset));
  for (; offset < bytes; offset += sizeof<W>()) store<W>(work + offset, load<W>(input + offset));
}


@inline function takeFloats<P, B, W>(filter: usize, input: usize, frames: u32): void {
  const plan = changetype<P>(filter);
  if (hasVectors<W>() && sizeof<B>() == sizeof<W>()) return takeVectors<P, W>(filter, input, frames);
  const inputStride = plan.lanes * sizeof<B>();
  const stride = plan.lanes * sizeof<W>();
  for (let lane: u32 = 0; lane < plan.lanes; lane++) {
    let last = load<B>(filter + plan.state + lane * sizeof<B>());
    let source = input + lane * sizeof<B>();
    let work = filter + plan.work + lane * sizeof<W>();
    const end = work + frames * stride;
    do {
      last = admit<B>(filter, source, last);
      if (sizeof<B>() == sizeof<W>()) store<B>(work, last);
      else store<W>(work, floatOf<W, B>(last));
      source += inputStride;
    } while ((work += stride) != end);
    store<B>(filter + plan.state + lane * sizeof<B>(), last);
  }
}

/** A real sample gets an imaginary part of 0; a complex one is held whole if either part is bad. */
function takeComplex<P, B>(filter: usize, input: usize, frames: u32): void {
  const plan = changetype<P>(filter);
  const pairs = plan.flags & BlockFlag.complexInput;
  const lastEnd = filter + plan.state + 16 * plan.channels;
  for (let work = filter + plan.work; frames; frames--) {
    for (let last = filter + plan.state; last < lastEnd; last += 16, work += 16) {
      if (isFiniteAt<B>(input) && (!pairs || isFiniteAt<B>(input + sizeof<B>()))) {
        store<f64>(last, floatOf<f64, B>(admit<B>(filter, input, 0)));
        if (pairs) store<f64>(last, floatOf<f64, B>(admit<B>(filter, input + sizeof<B>(), 0)), 8);
      } else Filter.at(filter).held++;
      store<u64>(work, load<u64>(last));
      store<u64>(work, load<u64>(last, 8), 8);
      input += pairs ? 2 * sizeof<B>() : sizeof<B>();
    }
  }
}

/** For one frame or more. */
export function intake<P, W>(filter: usize, input: usize, frames: u32): void {
  const plan = changetype<P>(filter);
  if (isInteger<W>()) {
    if (plan.format == Format.q15) takeIntegers<P, i16, W>(filter, input, frames);
    else takeIntegers<P, i32, W>(filter, input, frames);
  } else if (sizeof<W>() == 4) takeFloats<P, u32, W>(filter, input, frames);
  else if (plan.flags & BlockFlag.complexOutput) {
    if (plan.format == Format.f32) takeComplex<P, u32>(filter, input, frames);
    else takeComplex<P, u64>(filter, input, frames);
  } else if (plan.format == Format.f64) takeFloats<P, u64, W>(filter, input, frames);
  else if (plan.format == Format.f32) takeFloats<P, u32, W>(filter, input, frames);
  else if (plan.format == Format.q31) takeIntegers<P, i32, W>(filter, input, frames);
  else takeIntegers<P, i16, W>(filter, input, frames);
}
