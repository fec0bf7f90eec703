// The direct form of `direct.ts` with complex coefficients. Every value, state and sample is a pair of f64: re, im.
import { hasVectors } from "../support/numbers";
import { flushDirect } from "./flush";
import { hasPoleAtOne } from "./pole-at-one";
import { Primed, State } from "./step";

/** target = addend + sign·coefficient·(re + j·im) */
@inline function addProduct(target: usize, addend: usize, sign: f64, coefficient: usize, re: f64, im: f64): void {
  if (hasVectors<f64>()) {
    const direct = f64x2.mul(v128.load_splat<f64>(coefficient), f64x2(sign * re, sign * im));
    const crossed = f64x2.mul(v128.load_splat<f64>(coefficient, 8), f64x2(-sign * im, sign * re));
    v128.store(target, f64x2.add(f64x2.add(direct, crossed), v128.load(addend)));
  } else {
    const real = load<f64>(coefficient);
    const imaginary = load<f64>(coefficient, 8);
    store<f64>(target, real * (sign * re) + imaginary * (-sign * im) + load<f64>(addend));
    store<f64>(target, real * (sign * im) + imaginary * (sign * re) + load<f64>(addend, 8), 8);
  }
}

/** The state at `states` from the one after it, for the coefficients b[k] and a[k] at `b`. */
@inline function update<S>(step: S, states: usize, b: usize, xRe: f64, xIm: f64, yRe: f64, yIm: f64): void {
  addProduct(states, states + 8 * step.lanes, 1, b, xRe, xIm);
  addProduct(states, states, -1, b + 16 * step.count, yRe, yIm);
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const rowBytes = step.lanes * sizeof<W>();
  const first = State.of<S>(step, filter).values;
  for (const end = work + frames * rowBytes; work != end;) {
    for (let channel = first; channel < first + rowBytes; channel += 16, work += 16) {
      const xRe = load<f64>(work);
      const xIm = load<f64>(work, 8);
      addProduct(work, channel, 1, step.values, xRe, xIm);
      const yRe = load<f64>(work);
      const yIm = load<f64>(work, 8);
      for (let k: u32 = 1; k < step.count; k++)
        update<S>(step, channel + (k - 1) * rowBytes, step.values + 16 * k, xRe, xIm, yRe, yIm);
    }
  }
  return frames;
}


@unmanaged
export class ComplexDirect {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }

  /** A pole at 1 has no steady state: the step then starts from zero. A channel's first lane primes both. */
  @inline prime<S, _W>(step: S, filter: usize, lane: u32, sample: usize): void {
    if (lane & 1) return;
    let bRe: f64 = 0;
    let bIm: f64 = 0;
    let aRe: f64 = 0;
    let aIm: f64 = 0;
    for (let b = step.values; b < step.values + 16 * step.count; b += 16) {
      bRe += load<f64>(b);
      bIm += load<f64>(b, 8);
      aRe += load<f64>(b + 16 * step.count);
      aIm += load<f64>(b + 16 * step.count, 8);
    }
    const norm = hasPoleAtOne(step.values + 16 * step.count, step.count, 2) ? 0 : aRe * aRe + aIm * aIm;
    if (!norm) State.of<S>(step, filter).primed = Primed.fromZero;
    const gainRe = norm ? (bRe * aRe + bIm * aIm) / norm : load<f64>(step.values);
    const gainIm = norm ? (bIm * aRe - bRe * aIm) / norm : load<f64>(step.values, 8);
    const kept: f64 = norm ? 1 : 0;
    const xRe = load<f64>(sample);
    const xIm = load<f64>(sample, 8);
    const yRe = gainRe * xRe - gainIm * xIm;
    const yIm = gainRe * xIm + gainIm * xRe;
    for (let k = step.count - 1; k; k--) {
      const state = State.of<S>(step, filter).values + 8 * ((k - 1) * step.lanes + lane);
      update<S>(step, state, step.values + 16 * k, kept * xRe, kept * xIm, kept * yRe, kept * yIm);
    }
    store<f64>(sample, yRe);
    store<f64>(sample, yIm, 8);
  }


  @inline flush<S, _W>(step: S, filter: usize): void {
    flushDirect<S>(step, filter, 2);
  }
}
