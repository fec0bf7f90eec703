import { largest } from "../support/numbers";
import { State } from "./step";

/** Input frames from one tidying to the next, counted from the reset so that the cutting into calls cannot matter. */
export const TIDY_FRAMES: u32 = 256;

/**
 * A recursion is put to rest if it has overflowed, or has decayed to near the subnormal numbers, which are slow on many
 * processors. `peak` is the largest of its slots, which all go at once: zeroing one alone would be a new impulse.
 */
@inline export function isAlive<W>(peak: W): bool {
  // 2^-110 and 2^-960
  return peak >= <W>(sizeof<W>() == 4 ? 7.703719777548943e-34 : 1.0261342003245941e-289) && peak <= largest<W>();
}

/** Tidies each channel of a direct form, whose slots are `numbers` f64 wide. */
export function tidyDirect<S>(step: S, filter: usize, numbers: u32): void {
  const stride = 8 * step.lanes;
  const slots = State.of<S>(step, filter).slots;
  const end = slots + step.count * stride;
  for (let first = slots; first < slots + stride; first += 8 * numbers) {
    let peak: f64 = 0;
    for (let slot = first; slot < end; slot += stride)
      peak = max(peak, max(abs(load<f64>(slot)), abs(load<f64>(slot + 8 * (numbers - 1)))));
    if (!isAlive<f64>(peak))
      for (let slot = first; slot < end; slot += stride)
        for (let part: u32 = 0; part < numbers; part++) store<f64>(slot + 8 * part, 0);
  }
}
