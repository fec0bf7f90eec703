// y[n] = Σ h[k]·x[n - k]. Values: the taps; if they are symmetric or antisymmetric, their first half, with a middle tap halved.
// States: each lane's history. Integer taps have `shift` fraction bits, and are scaled so that no sum overflows. A float
// overflow lasts only while its samples are in the history, and the output saturates.
import { StepFlag } from "../../abi/kernels";
import { hasVectors, isDouble, dropFraction, widthOf } from "../../support/numbers";
import { convolve, fillHistory, fourProducts, remember, ringBytes } from "./history";
import { padded, phaseTaps, State } from "../step";


@inline function storedTaps<S>(step: S): u32 {
  return step.flags & StepFlag.symmetric ? phaseTaps(step.count, 2) : padded(step.count);
}


@inline function storeFour<W>(address: usize, x0: W, x1: W, x2: W, x3: W): void {
  store<W>(address, x0);
  store<W>(address, x1, sizeof<W>());
  store<W>(address, x2, 2 * sizeof<W>());
  store<W>(address, x3, 3 * sizeof<W>());
}


@inline function fold<W>(sign: i32, recent: W, old: W): W {
  return sign > 0 ? recent + old : recent - old;
}

/**
 * Filters groups of four frames of one lane, as `convolve` would. A load costs an interpreter more than a product, so
 * each sample and tap is loaded once for all four outputs. `sign` is that of the folded half, or 0 for plain taps.
 */
// prettier-ignore
@inline function fours<S, W>(step: S, sign: i32, newest: usize, work: usize, groups: u32): void {
  const size = <u32>sizeof<W>(), stride = step.lanes * size, ring = ringBytes<W>(padded(step.count));
  const tapsEnd = step.values + storedTaps<S>(step) * size, span = (step.count - 1) * size, shift = <i64>step.shift;
  do {
    // r0 to r6 run forwards in time and slide back along the taps; o0 to o6 slide forwards from the oldest sample.
    let r3 = load<W>(work), r4 = load<W>(work + stride), r5 = load<W>(work + 2 * stride), r6 = load<W>(work + 3 * stride);
    storeFour<W>(newest, r3, r4, r5, r6);
    storeFour<W>(newest - ring, r3, r4, r5, r6);
    let taps = step.values, recent = newest, old = newest - span;
    let o0: W = 0, o1: W = 0, o2: W = 0, y0: W = 0, y1: W = 0, y2: W = 0, y3: W = 0;
    if (sign) { o0 = load<W>(old); o1 = load<W>(old, sizeof<W>()); o2 = load<W>(old, 2 * sizeof<W>()); }
    do {
      const h0 = load<W>(taps), h1 = load<W>(taps, sizeof<W>()), h2 = load<W>(taps, 2 * sizeof<W>()), h3 = load<W>(taps, 3 * sizeof<W>());
      recent -= 4 * size;
      const r0 = load<W>(recent, sizeof<W>()), r1 = load<W>(recent, 2 * sizeof<W>()), r2 = load<W>(recent, 3 * sizeof<W>());
      if (sign) {
        const o3 = load<W>(old, 3 * sizeof<W>());
        y0 = fourProducts<W, W>(h0, h1, h2, h3, fold<W>(sign, r3, o0), fold<W>(sign, r2, o1), fold<W>(sign, r1, o2), fold<W>(sign, r0, o3)) + y0;
        const o4 = load<W>(old, 4 * sizeof<W>());
        y1 = fourProducts<W, W>(h0, h1, h2, h3, fold<W>(sign, r4, o1), fold<W>(sign, r3, o2), fold<W>(sign, r2, o3), fold<W>(sign, r1, o4)) + y1;
        const o5 = load<W>(old, 5 * sizeof<W>());
        y2 = fourProducts<W, W>(h0, h1, h2, h3, fold<W>(sign, r5, o2), fold<W>(sign, r4, o3), fold<W>(sign, r3, o4), fold<W>(sign, r2, o5)) + y2;
        const o6 = load<W>(old, 6 * sizeof<W>());
        y3 = fourProducts<W, W>(h0, h1, h2, h3, fold<W>(sign, r6, o3), fold<W>(sign, r5, o4), fold<W>(sign, r4, o5), fold<W>(sign, r3, o6)) + y3;
        o0 = o4; o1 = o5; o2 = o6;
        old += 4 * size;
      } else {
        y0 = fourProducts<W, W>(h0, h1, h2, h3, r3, r2, r1, r0) + y0;
        y1 = fourProducts<W, W>(h0, h1, h2, h3, r4, r3, r2, r1) + y1;
        y2 = fourProducts<W, W>(h0, h1, h2, h3, r5, r4, r3, r2) + y2;
        y3 = fourProducts<W, W>(h0, h1, h2, h3, r6, r5, r4, r3) + y3;
      }
      r3 = load<W>(recent); r4 = r0; r5 = r1; r6 = r2;
    } while ((taps += 4 * size) != tapsEnd);
    store<W>(work, dropFraction<W>(y0, shift)); store<W>(work + stride, dropFraction<W>(y1, shift));
    store<W>(work + 2 * stride, dropFraction<W>(y2, shift)); store<W>(work + 3 * stride, dropFraction<W>(y3, shift));
    work += 4 * stride;
    newest += 4 * size;
  } while (--groups);
}

function foldedFours<S, W>(step: S, newest: usize, work: usize, groups: u32): void {
  fours<S, W>(step, 1, newest, work, groups);
}

function negatedFours<S, W>(step: S, newest: usize, work: usize, groups: u32): void {
  fours<S, W>(step, -1, newest, work, groups);
}

function plainFours<S, W>(step: S, newest: usize, work: usize, groups: u32): void {
  fours<S, W>(step, 0, newest, work, groups);
}

/** One output, or a vector of consecutive ones, whose inputs are in the history. */
@inline function outputs<S, W, V>(step: S, newest: usize): V {
  const oldest = step.flags & StepFlag.symmetric ? newest - (step.count - 1) * sizeof<W>() : 0;
  return convolve<W, V>(step.values, storedTaps<S>(step), newest, oldest, (step.flags & StepFlag.antisymmetric) != 0);
}

function vectorFours<S, W>(step: S, newest: usize, work: usize, groups: u32): void {
  const stride = step.lanes * sizeof<W>();
  const ring = ringBytes<W>(padded(step.count));
  // The first half still holds samples that these outputs need, so it gets its copies afterwards.
  const end = newest + 4 * groups * sizeof<W>();
  for (let to = newest, from = work; to != end; to += sizeof<W>(), from += stride) store<W>(to, load<W>(from));
  for (; newest != end; newest += 16, work += widthOf<W, v128>() * stride) {
    const y = outputs<S, W, v128>(step, newest);
    v128.store(newest - ring, v128.load(newest));
    v128.store_lane<W>(work, y, 0);
    v128.store_lane<W>(work + stride, y, 1);
    if (sizeof<W>() == 4) {
      v128.store_lane<W>(work + 2 * stride, y, 2);
      v128.store_lane<W>(work + 3 * stride, y, 3);
    }
  }
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const state = State.of<S>(step, filter);
  const stride = step.lanes * sizeof<W>();
  const ring = ringBytes<W>(padded(step.count));
  for (let left = frames; left;) {
    // Up to the ring's end in fours, or else one frame.
    const groups = min(left, <u32>((ring - state.position) / sizeof<W>())) >> 2;
    let newest = state.values + ring + state.position;
    for (let lane = work; lane < work + stride; lane += sizeof<W>(), newest += 2 * ring) {
      if (!groups) {
        remember<W>(newest, ring, load<W>(lane));
        store<W>(lane, dropFraction<W>(outputs<S, W, W>(step, newest), step.shift));
      } else if (hasVectors<W>()) vectorFours<S, W>(step, newest, lane, groups);
      else if (!isDouble<W>() && step.flags & StepFlag.antisymmetric) negatedFours<S, W>(step, newest, lane, groups);
      else if (step.flags & StepFlag.symmetric) foldedFours<S, W>(step, newest, lane, groups);
      else plainFours<S, W>(step, newest, lane, groups);
    }
    const done = groups ? 4 * groups : 1;
    state.position = (state.position + done * sizeof<W>()) % ring;
    work += done * stride;
    left -= done;
  }
  return frames;
}


@unmanaged
export class Fir {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }


  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const newest = fillHistory<S, W>(step, filter, lane, load<W>(sample));
    store<W>(sample, dropFraction<W>(outputs<S, W, W>(step, newest), step.shift));
  }
}
