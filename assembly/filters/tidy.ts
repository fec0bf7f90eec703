import { largest } from "../support/numbers";

/** Input frames from one tidying to the next, counted from the reset so that the cutting into calls cannot matter. */
export const TIDY_FRAMES: u32 = 256;

/**
 * Puts one recursion to rest if it has overflowed, or has decayed to near the subnormal numbers, which are slow on many
 * processors. All its slots go at once: zeroing one alone would be a new impulse.
 */
@inline export function tidySlots<W>(first: usize, count: u32, stride: usize, complex: bool = false): void {
  const end = first + count * stride;
  let peak: W = 0;
  let slot = first;
  do {
    peak = max(peak, abs(load<W>(slot)));
    if (complex) peak = max(peak, abs(load<W>(slot, sizeof<W>())));
  } while ((slot += stride) != end);
  // 2^-110 and 2^-960
  const tiny = <W>(sizeof<W>() == 4 ? 7.703719777548943e-34 : 1.0261342003245941e-289);
  if (peak >= tiny && peak <= largest<W>()) return;
  do {
    store<W>((slot -= stride), 0);
    if (complex) store<W>(slot, 0, sizeof<W>());
  } while (slot != first);
}
