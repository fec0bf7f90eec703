// Fills the work buffer from the caller's samples. P is the filter's setup, as in `driver.ts`.
import { BlockFlag, Format } from "../abi/constants";
import { hasVectors } from "../support/numbers";
import { sanitizeAll } from "../kernels/sanitize-vectors";
import { Filter } from "../abi/filter";
import { sanitize, floatOf, isFiniteAt } from "../kernels/samples";


@inline function readIntegers<P, I, W>(filter: usize, input: usize, frames: u32): void {
  const setup = changetype<P>(filter);
  let work = filter + setup.work;
  const end = work + frames * setup.lanes * sizeof<W>();
  do {
    store<W>(work, <W>load<I>(input));
    input += sizeof<I>();
  } while ((work += sizeof<W>()) != end);
}


@inline function readVectors<P, W>(filter: usize, input: usize, frames: u32): void {
  const setup = changetype<P>(filter);
  const work = filter + setup.work;
  const bytes = frames * setup.lanes * sizeof<W>();
  if (sanitizeAll<W>(filter, filter + setup.state, setup.lanes, input, work, frames) == work) return;
  let offset: usize = 0;
  for (; offset + 16 <= bytes; offset += 16) v128.store(work + offset, v128.load(input + offset));
  for (; offset < bytes; offset += sizeof<W>()) store<W>(work + offset, load<W>(input + offset));
}


@inline function readFloats<P, B, W>(filter: usize, input: usize, frames: u32): void {
  const setup = changetype<P>(filter);
  if (hasVectors<W>() && sizeof<B>() == sizeof<W>()) return readVectors<P, W>(filter, input, frames);
  const inputStride = setup.lanes * sizeof<B>();
  const stride = setup.lanes * sizeof<W>();
  for (let lane: u32 = 0; lane < setup.lanes; lane++) {
    let last = load<B>(filter + setup.state + lane * sizeof<B>());
    let source = input + lane * sizeof<B>();
    let work = filter + setup.work + lane * sizeof<W>();
    const end = work + frames * stride;
    do {
      last = sanitize<B>(filter, source, last);
      if (sizeof<B>() == sizeof<W>()) store<B>(work, last);
      else store<W>(work, floatOf<W, B>(last));
      source += inputStride;
    } while ((work += stride) != end);
    store<B>(filter + setup.state + lane * sizeof<B>(), last);
  }
}

/** A real sample gets an imaginary part of 0; a complex one is held whole if either part is bad. */
@inline function readPairs<P, B>(filter: usize, input: usize, frames: u32): void {
  const setup = changetype<P>(filter);
  const pairs = setup.flags & BlockFlag.complexInput;
  const lastEnd = filter + setup.state + 16 * setup.channels;
  for (let work = filter + setup.work; frames; frames--) {
    for (let last = filter + setup.state; last < lastEnd; last += 16, work += 16) {
      if (isFiniteAt<B>(input) && (!pairs || isFiniteAt<B>(input + sizeof<B>()))) {
        store<f64>(last, floatOf<f64, B>(sanitize<B>(filter, input, 0)));
        if (pairs) store<f64>(last, floatOf<f64, B>(sanitize<B>(filter, input + sizeof<B>(), 0)), 8);
      } else Filter.at(filter).held++;
      store<u64>(work, load<u64>(last));
      store<u64>(work, load<u64>(last, 8), 8);
      input += pairs ? 2 * sizeof<B>() : sizeof<B>();
    }
  }
}

function readComplex<P>(filter: usize, input: usize, frames: u32): void {
  if (changetype<P>(filter).format == Format.f32) readPairs<P, u32>(filter, input, frames);
  else readPairs<P, u64>(filter, input, frames);
}

/** For one frame or more. */
@inline export function readInput<P, W>(filter: usize, input: usize, frames: u32): void {
  const setup = changetype<P>(filter);
  if (isInteger<W>()) {
    if (setup.format == Format.q15) readIntegers<P, i16, W>(filter, input, frames);
    else readIntegers<P, i32, W>(filter, input, frames);
  } else if (sizeof<W>() == 4) readFloats<P, u32, W>(filter, input, frames);
  else readDoubles<P, W>(filter, input, frames);
}

function readDoubles<P, W>(filter: usize, input: usize, frames: u32): void {
  const setup = changetype<P>(filter);
  if (setup.flags & BlockFlag.complexOutput) readComplex<P>(filter, input, frames);
  else if (setup.format == Format.f64) readFloats<P, u64, W>(filter, input, frames);
  else if (setup.format == Format.f32) readFloats<P, u32, W>(filter, input, frames);
  else if (setup.format == Format.q31) readIntegers<P, i32, W>(filter, input, frames);
  else readIntegers<P, i16, W>(filter, input, frames);
}
