import { Arithmetic } from "../abi/constants";
import { Filter } from "../abi/filter";
import { exponentOf, largest, powerOfTwo } from "../support/numbers";

/**
 * With native precision the gain is converted once, so that filtering needs no f64. In f32, the mantissa is the bits of
 * the nearest float. In words, a sample is word·mantissa / 2^shift, rounded half up, with the guard bits in the shift.
 */
export function convertGain(filter: Filter): void {
  if (filter.arithmetic != Arithmetic.i32) {
    filter.gainMantissa = reinterpret<u32>(<f32>copysign(min(abs(filter.gain), largest<f32>()), filter.gain));
    return;
  }
  const factor = filter.gain * powerOfTwo(-(<i32>filter.guardBits));
  const shift = max(min(29 - exponentOf(factor), 62), 0);
  // Beyond this, every word but 0 saturates.
  const mantissa = <i32>max(min(nearest(factor * powerOfTwo(shift)), i32.MAX_VALUE), -i32.MAX_VALUE);
  // The same factor, but a power of two becomes a plain shift.
  const zeros = min(ctz(mantissa), shift);
  filter.gainMantissa = mantissa >> zeros;
  filter.gainShift = shift - zeros;
}
