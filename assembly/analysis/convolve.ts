import { Status } from "../abi/status";
import { Doubles } from "../support/doubles";
import { checkInput, checkOutput } from "./arguments";

/** Whether two polynomials and their product, with `parts` values to a coefficient, have sound buffers. */
@inline export function checkProduct(
  first: Doubles,
  firstLength: u32,
  second: Doubles,
  secondLength: u32,
  parts: u64,
  output: Doubles,
): Status {
  if (!firstLength || !secondLength) return Status.error;
  const values = parts * (<u64>firstLength + secondLength - 1);
  let status = checkOutput(output, values);
  if (!status) status = checkInput(first, parts * firstLength, output, values);
  if (!status) status = checkInput(second, parts * secondLength, output, values);
  return status;
}

/** The product of two complex polynomials. Zeros in the second, as between the taps of H(zⁿ), cost nothing. */
export function convolveComplex(
  first: Doubles,
  firstLength: u32,
  second: Doubles,
  secondLength: u32,
  output: Doubles,
): i32 {
  const status = checkProduct(first, firstLength, second, secondLength, 2, output);
  if (status) return -status;
  for (let index = 0; index < 2 * <i32>(firstLength + secondLength - 1); index++) output[index] = 0;
  for (let shift = 0; shift < 2 * <i32>secondLength; shift += 2) {
    const re = second[shift];
    const im = second[shift + 1];
    if (re == 0 && im == 0) continue;
    const sum = output.from(shift);
    for (let index = 0; index < 2 * <i32>firstLength; index += 2) {
      sum[index] += re * first[index] - im * first[index + 1];
      sum[index + 1] += re * first[index + 1] + im * first[index];
    }
  }
  return Status.ok;
}
