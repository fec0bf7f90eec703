// Any b and a, in transposed direct form II and always in f64:
//   y = b0·x + s0      s[k - 1] = s[k] + b[k]·x - a[k]·y
// Values: `count` of b, then `count` of a. Slots: `count` states, the last always 0, a slot's lanes side by side.
import { add, hasVectors, multiply, spread, subtract } from "../support/numbers";
import { State } from "./step";

/** Takes one lane, or two as a vector, through one frame. */
@inline function advance<S, V>(step: S, slots: usize, slot: usize, sample: usize): void {
  const x = load<V>(sample);
  const toA = 8 * step.count;
  let b = step.values;
  const y = add<f64, V>(multiply<f64, V>(spread<f64, V>(load<f64>(b)), x), load<V>(slots));
  store<V>(sample, y);
  for (const end = b + toA; (b += 8) != end; slots += slot) {
    const sum = add<f64, V>(multiply<f64, V>(spread<f64, V>(load<f64>(b)), x), load<V>(slots + slot));
    store<V>(slots, subtract<f64, V>(sum, multiply<f64, V>(spread<f64, V>(load<f64>(b + toA)), y)));
  }
}

export namespace Direct {
  export function run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    const slots = State.of<S>(step, filter).slots;
    const slot = step.lanes * sizeof<W>();
    for (const end = work + frames * slot; work != end; work += slot) {
      let lane: usize = 0;
      if (hasVectors<W>()) for (; lane + 8 < slot; lane += 16) advance<S, v128>(step, slots + lane, slot, work + lane);
      for (; lane < slot; lane += 8) advance<S, f64>(step, slots + lane, slot, work + lane);
    }
    return frames;
  }

  /** A pole at 1 has no steady state: the step then starts at rest. */
  @inline export function prime<S, W>(step: S, filter: usize, frame: usize): void {
    const slot = step.lanes * sizeof<W>();
    const b = step.values;
    const a = b + 8 * step.count;
    let numerator: f64 = 0;
    let denominator: f64 = 0;
    for (let k: u32 = 0; k < step.count; k++) {
      numerator += load<f64>(b + 8 * k);
      denominator += load<f64>(a + 8 * k);
    }
    for (let lane: usize = 0; lane < slot; lane += 8) {
      const x = load<f64>(frame + lane);
      const y = x * (denominator ? numerator / denominator : load<f64>(b));
      let state: f64 = 0;
      for (let k = step.count - 1; k; k--) {
        if (denominator)
          state = k == 1 ? y - load<f64>(b) * x : load<f64>(b + 8 * k) * x + state - load<f64>(a + 8 * k) * y;
        store<f64>(State.of<S>(step, filter).slots + (k - 1) * slot + lane, state);
      }
      store<f64>(frame + lane, y);
    }
  }

  /** The states that past inputs and outputs, newest first, would have left in the one lane. */
  export function setHistory<S>(step: S, filter: usize, inputs: usize, outputs: usize): void {
    for (let slot: u32 = 0; slot < step.count; slot++) {
      let state: f64 = 0;
      for (let k = step.count - 1; k > slot; k--) {
        const age = 8 * (k - slot - 1);
        state =
          load<f64>(step.values + 8 * k) * load<f64>(inputs + age) +
          state -
          load<f64>(step.values + 8 * (step.count + k)) * load<f64>(outputs + age);
      }
      store<f64>(State.of<S>(step, filter).slots + 8 * slot, state);
    }
  }
}
