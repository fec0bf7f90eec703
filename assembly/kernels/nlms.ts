// Normalized least mean squares. Each lane is made from two, a signal s and a reference r:
//   e = s - Σ w[k]·r[n - k];  w[k] += mu·e/(epsilon + Σ r[n - k]²)·r[n - k]
// Values: mu, epsilon. States of each lane: w[k], r[n - k] for each k. Floats only. Both sums are made anew from k = 0
// up, so neither drifts. Weights that have overflowed start again from 0.
import { isInRange } from "./flush";
import { valueOf } from "./levels";
import { State } from "./step";


@inline function advance<S, W>(step: S, taps: usize, end: usize, signal: W, reference: W): W {
  let estimate: W = 0;
  let energy: W = 0;
  for (let tap = taps; tap != end; tap += 2 * sizeof<W>()) {
    const older = load<W>(tap, sizeof<W>());
    store<W>(tap, reference, sizeof<W>());
    estimate += load<W>(tap) * reference;
    energy += reference * reference;
    reference = older;
  }
  const error = signal - estimate;
  // With next to no error, the weights would only decay towards the subnormal numbers.
  if (isInRange<W>(abs<W>(error))) {
    const change = (valueOf<S, W>(step, 0) * error) / (valueOf<S, W>(step, 1) + energy);
    for (let tap = taps; tap != end; tap += 2 * sizeof<W>())
      store<W>(tap, load<W>(tap) + change * load<W>(tap, sizeof<W>()));
  } else if (!isFinite<W>(error)) for (let tap = taps; tap != end; tap += 2 * sizeof<W>()) store<W>(tap, 0);
  return error;
}

function filterFrames<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
  const laneBytes = 2 * step.count * sizeof<W>();
  let pair = work;
  for (let left = frames; left; left--) {
    for (let taps = State.of<S>(step, filter).values, lanes = step.lanes; lanes; lanes--, taps += laneBytes) {
      store<W>(work, advance<S, W>(step, taps, taps + laneBytes, load<W>(pair), load<W>(pair, sizeof<W>())));
      pair += 2 * sizeof<W>();
      work += sizeof<W>();
    }
  }
  return frames;
}


@unmanaged
export class Nlms {

  @inline run<S, W>(step: S, filter: usize, work: usize, frames: u32): u32 {
    if (isFloat<W>()) return filterFrames<S, W>(step, filter, work, frames);
    else return frames;
  }

  /** Fills the history, and leaves the weights at 0. */
  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    if (isFloat<W>()) {
      const pair = sample + lane * sizeof<W>();
      let tap = State.of<S>(step, filter).values + 2 * lane * step.count * sizeof<W>();
      for (let left = step.count; left; left--, tap += 2 * sizeof<W>()) {
        store<W>(tap, 0);
        store<W>(tap, load<W>(pair, sizeof<W>()), sizeof<W>());
      }
      store<W>(sample, load<W>(pair));
    }
  }
}
