import { largest } from "../support/numbers";
import { State } from "./step";

/** Input frames from one flush to the next, counted from the reset so that the cutting into calls cannot matter. */
export const FLUSH_FRAMES: u32 = 256;

/**
 * A recursion is flushed to zero if it has overflowed, or has decayed to near the subnormal numbers, which are slow on
 * many processors. `peak` is the largest of its states, which all go at once: zeroing one alone would be a new impulse.
 */
@inline export function isInRange<W>(peak: W): bool {
  // 2^-110 and 2^-960
  return peak >= <W>(sizeof<W>() == 4 ? 7.703719777548943e-34 : 1.0261342003245941e-289) && peak <= largest<W>();
}

/** Flushes each channel of a direct form, whose states are `numbers` f64 wide. */
@inline export function flushDirect<S>(step: S, filter: usize, numbers: u32): void {
  const rowBytes = 8 * step.lanes;
  const states = State.of<S>(step, filter).values;
  const end = states + step.count * rowBytes;
  for (let first = states; first < states + rowBytes; first += 8 * numbers) {
    let peak: f64 = 0;
    for (let state = first; state < end; state += rowBytes)
      peak = max(peak, max(abs(load<f64>(state)), abs(load<f64>(state + 8 * (numbers - 1)))));
    if (!isInRange<f64>(peak))
      for (let state = first; state < end; state += rowBytes)
        for (let part: u32 = 0; part < numbers; part++) store<f64>(state + 8 * part, 0);
  }
}

/**
 * Flushes `count` sections whose states are band, low and two carries. A constant input keeps `low` up while the other
 * three decay, so those also go without it. Increments are far smaller than `low`, hence the higher limits.
 */
export function flushCarried<W>(states: usize, count: u32): void {
  // 2^-70 and 2^-95; 2^-860 and 2^-920
  const leastLow = <W>(sizeof<W>() == 4 ? 8.470329472543003e-22 : 1.3007796349561859e-259);
  const leastBand = <W>(sizeof<W>() == 4 ? 2.524354896707238e-29 : 1.1282464849155185e-277);
  do {
    const carries = max(abs(load<W>(states, 2 * sizeof<W>())), abs(load<W>(states, 3 * sizeof<W>())));
    const moving = max(abs(load<W>(states)), carries);
    const peak = max(abs(load<W>(states, sizeof<W>())), moving);
    const ends = (peak < leastLow) | !(peak <= largest<W>());
    if (ends) store<W>(states, 0, sizeof<W>());
    if (ends | (moving < leastBand)) {
      store<W>(states, 0);
      store<W>(states, 0, 2 * sizeof<W>());
      store<W>(states, 0, 3 * sizeof<W>());
    }
    states += 4 * sizeof<W>();
  } while (--count);
}

/** Flushes `count` states one by one, where each is a recursion of the first order. */
@inline export function flushEach<W>(state: usize, count: u32): void {
  do {
    if (!isInRange<W>(abs<W>(load<W>(state)))) store<W>(state, 0);
    state += sizeof<W>();
  } while (--count);
}
