// The mean of the last `count` samples, from a running sum. States of each lane: that sum, a second sum of only the
// samples since the ring last wrapped, a bar, and the ring. At each wrap the second sum replaces the first, so errors
// cannot pile up. An i64 mean gains `shift` fraction bits; its sum cannot overflow.
//
// A float spike leaves its rounding errors in the sum. The bar is a share of the largest sample that has left since the
// wrap, or full scale if that is more. Once nothing in the window reaches a raised bar, the window is summed anew. That
// can only happen as a sample over the bar leaves, and the search ends at the next such sample, so it takes O(1) a frame.
import { Format } from "../abi/constants";
import { Filter } from "../abi/filter";
import { fill } from "../support/memory";
import { largest } from "../support/numbers";
import { State } from "./step";

const FIXED_STATES = 3;

/** 2^-12 and 2^-24. They fix output bits. */
@inline function barShare<W>(): W {
  return <W>(sizeof<W>() == 4 ? 1.0 / 4096 : 1.0 / 16777216);
}

/** NaN counts as over the bar. */
@inline function isAllUnder<W>(bar: W, ring: usize, ringEnd: usize, oldest: usize): bool {
  let address = oldest;
  while (abs(load<W>(address)) < bar) {
    if ((address += sizeof<W>()) == ringEnd) address = ring;
    if (address == oldest) return true;
  }
  return false;
}


@inline function mean<W>(sum: W, count: W, shift: i64): W {
  if (isInteger<W>()) return (sum << shift) / count;
  else return sum / count;
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const state = State.of<S>(step, filter);
  const stride = step.lanes * sizeof<W>();
  const count = <W>step.count;
  const shift = <i64>step.shift;
  // Fixed-point samples have no spikes that f64 could not carry.
  const watches = isFloat<W>() && Filter.at(filter).format <= <u32>Format.f32;
  let ring = state.values + FIXED_STATES * sizeof<W>();
  for (let lane = work; lane < work + stride; lane += sizeof<W>()) {
    const sums = ring - FIXED_STATES * sizeof<W>();
    const ringEnd = ring + step.count * sizeof<W>();
    let sum = load<W>(sums);
    let fresh = load<W>(sums, sizeof<W>());
    let bar: W = isFloat<W>() ? max<W>(load<W>(sums, 2 * sizeof<W>()), 1) : 0;
    let oldest = ring + state.position * sizeof<W>();
    for (let sample = lane, end = lane + frames * stride; sample != end; sample += stride) {
      const x = load<W>(sample);
      const old = load<W>(oldest);
      sum += x - old;
      fresh += x;
      store<W>(oldest, x);
      if ((oldest += sizeof<W>()) == ringEnd) {
        oldest = ring;
        sum = fresh;
        fresh = 0;
        if (isFloat<W>()) bar = 1;
      } else if (isFloat<W>()) {
        if (watches && !(abs(old) < bar)) {
          const share = abs(old) * barShare<W>();
          if (!(share <= bar)) bar = share <= largest<W>() ? share : largest<W>();
          if (bar != 1 && isAllUnder<W>(bar, ring, ringEnd, oldest)) {
            sum = 0;
            for (let address = ring; address != ringEnd; address += sizeof<W>()) sum += load<W>(address);
            bar = 1;
          }
        }
      }
      store<W>(sample, mean<W>(sum, count, shift));
    }
    store<W>(sums, sum);
    store<W>(sums, fresh, sizeof<W>());
    if (isFloat<W>()) store<W>(sums, bar, 2 * sizeof<W>());
    ring = ringEnd + FIXED_STATES * sizeof<W>();
  }
  state.position = (state.position + frames) % step.count;
  return frames;
}


@unmanaged
export class Average {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const state = State.of<S>(step, filter);
    const sums = state.values + lane * (step.count + FIXED_STATES) * sizeof<W>();
    const sum = load<W>(sample) * <W>step.count;
    store<W>(sums, sum);
    store<W>(sums, state.position ? load<W>(sample) * <W>state.position : 0, sizeof<W>());
    store<W>(sums, 0, 2 * sizeof<W>());
    fill<W>(sums + FIXED_STATES * sizeof<W>(), step.count, load<W>(sample));
    store<W>(sample, mean<W>(sum, <W>step.count, step.shift));
  }
}
