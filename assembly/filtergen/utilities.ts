// FilterGen's utilities, with its six codes. A complex value is re, then im.
import { Status } from "../abi/status";
import { checkInput, checkOutput } from "../analysis/arguments";
import { checkProduct } from "../analysis/convolve";
import { cosPi, sinPi } from "../design/elementary";
import { convolve, expandRoots, scaleValues } from "../design/polynomial";
import { Doubles } from "../support/doubles";
import { codeOf } from "./codes";
import { applyCoefficients, startGain } from "./gain";

/** Anticlockwise along the left half of the unit circle. */
export function butterworthPoles(output: Doubles, count: u32): Status {
  const status = count ? checkOutput(output, 2 * <u64>count) : Status.error;
  if (status) return codeOf(status);
  for (let index = 0; index < <i32>count; index++) {
    const angle = (<f64>index + 0.5) / <f64>count;
    output[2 * index] = -sinPi(angle);
    output[2 * index + 1] = cosPi(angle);
  }
  return Status.ok;
}

/** The `length` complex coefficients of Π(x - root), in ascending powers. */
export function polynomialFromRoots(roots: Doubles, length: u32, output: Doubles): Status {
  let status = length ? checkOutput(output, 2 * <u64>length) : Status.error;
  if (!status && length > 1) status = checkInput(roots, 2 * <u64>length - 2, output, 2 * length);
  if (status) return codeOf(status);
  expandRoots(output, roots, length - 1);
  for (let index = 0; index < <i32>(length & ~1); index++) {
    const opposite = 2 * (length - 1) - (index & ~1) + (index & 1);
    const value = output[index];
    output[index] = output[opposite];
    output[opposite] = value;
  }
  return Status.ok;
}

/** Writes b/a at a frequency in cycles a sample. Both ascend in 1/z. */
export function gainAt(b: Doubles, bLength: u32, a: Doubles, aLength: u32, frequency: f64, output: Doubles): Status {
  let status = bLength && aLength && isFinite(frequency) ? checkOutput(output, 2) : Status.error;
  if (!status) status = checkInput(b, bLength, output, 2);
  if (!status) status = checkInput(a, aLength, output, 2);
  if (status) return codeOf(status);
  const gain = startGain(1, frequency);
  applyCoefficients(b, bLength, 1);
  if (!applyCoefficients(a, aLength, -1)) return Status.error;
  output[0] = gain.scaled(gain.re);
  output[1] = gain.scaled(gain.im);
  return Status.ok;
}

/** Divides b by the magnitude of b/a at that frequency, which must be neither a null nor a pole. */
export function normalizeGainAt(b: Doubles, bLength: u32, a: Doubles, aLength: u32, frequency: f64): Status {
  let status = bLength && aLength && isFinite(frequency) ? checkInput(b, bLength, b, 0) : Status.error;
  if (!status) status = checkInput(a, aLength, b, bLength);
  if (status) return codeOf(status);
  const gain = startGain(1, frequency);
  if (!applyCoefficients(b, bLength, 1) || !applyCoefficients(a, aLength, -1)) return Status.error;
  scaleValues(b, bLength, 1 / gain.magnitude);
  return Status.ok;
}

/** Writes 2·length - 1 values. */
export function convolveEqual(first: Doubles, second: Doubles, length: u32, output: Doubles): Status {
  const status = checkProduct(first, length, second, length, 1, output);
  if (!status) convolve(output, first, length, second, length);
  return codeOf(status);
}
