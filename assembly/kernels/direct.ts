// Any b and a, in transposed direct form II and always in f64:
//   y = b0·x + s0      s[k - 1] = s[k] + b[k]·x - a[k]·y
// Values: `count` of b, then `count` of a. States: `count` rows, the last always 0. An overflow spreads until the next
// flush, and the output saturates.
import { add, hasVectors, multiply, splat, subtract } from "../support/numbers";
import { flushDirect } from "./flush";
import { hasPoleAtOne } from "./pole-at-one";
import { Primed, State } from "./step";

/** Takes one lane, or two as a vector, through one frame. */
@inline function advance<S, V>(step: S, states: usize, rowBytes: usize, sample: usize): void {
  const x = load<V>(sample);
  const toA = 8 * step.count;
  let b = step.values;
  const y = add<f64, V>(multiply<f64, V>(splat<f64, V>(load<f64>(b)), x), load<V>(states));
  store<V>(sample, y);
  for (const end = b + toA; (b += 8) != end; states += rowBytes) {
    const sum = add<f64, V>(multiply<f64, V>(splat<f64, V>(load<f64>(b)), x), load<V>(states + rowBytes));
    store<V>(states, subtract<f64, V>(sum, multiply<f64, V>(splat<f64, V>(load<f64>(b + toA)), y)));
  }
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const states = State.of<S>(step, filter).values;
  const rowBytes = step.lanes * sizeof<W>();
  for (const end = work + frames * rowBytes; work != end; work += rowBytes) {
    let lane: usize = 0;
    if (hasVectors<W>())
      for (; lane + 8 < rowBytes; lane += 16) advance<S, v128>(step, states + lane, rowBytes, work + lane);
    for (; lane < rowBytes; lane += 8) advance<S, f64>(step, states + lane, rowBytes, work + lane);
  }
  return frames;
}


@unmanaged
export class Direct {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    return filterFrames<S, W>(step, filter, work, frames);
  }

  /** A pole at 1 has no steady state: the step then starts from zero. */
  @inline prime<S, _W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const b = step.values;
    const a = b + 8 * step.count;
    let numerator: f64 = 0;
    let denominator: f64 = 0;
    for (let k: u32 = 0; k < step.count; k++) {
      numerator += load<f64>(b + 8 * k);
      denominator += load<f64>(a + 8 * k);
    }
    if (hasPoleAtOne(a, step.count, 1)) denominator = 0;
    if (!denominator) State.of<S>(step, filter).primed = Primed.fromZero;
    const x = load<f64>(sample);
    const y = x * (denominator ? numerator / denominator : load<f64>(b));
    let state: f64 = 0;
    for (let k = step.count - 1; k; k--) {
      if (denominator)
        state = k == 1 ? y - load<f64>(b) * x : load<f64>(b + 8 * k) * x + state - load<f64>(a + 8 * k) * y;
      store<f64>(State.of<S>(step, filter).values + 8 * ((k - 1) * step.lanes + lane), state);
    }
    store<f64>(sample, y);
  }


  @inline flush<S, _W>(step: S, filter: usize): void {
    flushDirect<S>(step, filter, 1);
  }

  /** The states that past inputs and outputs, newest first, would have left in the one lane. */
  static setHistory<S>(step: S, filter: usize, inputs: usize, outputs: usize): void {
    for (let row: u32 = 0; row < step.count; row++) {
      let state: f64 = 0;
      for (let k = step.count - 1; k > row; k--) {
        const age = 8 * (k - row - 1);
        state =
          load<f64>(step.values + 8 * k) * load<f64>(inputs + age) +
          state -
          load<f64>(step.values + 8 * (step.count + k)) * load<f64>(outputs + age);
      }
      store<f64>(State.of<S>(step, filter).values + 8 * row, state);
    }
  }
}
