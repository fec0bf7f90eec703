import { Status } from "../abi/status";
import { Doubles } from "../support/doubles";
import { checkInput, checkOutput } from "./arguments";

/** The product of two polynomials: firstLength + secondLength - 1 coefficients, each `parts` (1 or 2) values. */
export function convolve(
  first: Doubles,
  firstLength: u32,
  second: Doubles,
  secondLength: u32,
  parts: u32,
  output: Doubles,
): i32 {
  if (!firstLength || !secondLength || parts - 1 > 1) return -Status.error;
  const values = (<u64>firstLength + secondLength - 1) * parts;
  let status = checkOutput(output, values);
  if (!status) status = checkInput(first, <u64>firstLength * parts, output, values);
  if (!status) status = checkInput(second, <u64>secondLength * parts, output, values);
  if (status) return -status;

  for (let index = 0; index < <i32>values; index++) output[index] = 0;
  for (let shift = 0; shift < <i32>(secondLength * parts); shift += parts) {
    const re = second[shift];
    const im = parts == 2 ? second[shift + 1] : 0;
    if (re == 0 && im == 0) continue;
    const sum = output.from(shift);
    for (let index = 0; index < <i32>(firstLength * parts); index++) {
      sum[index] += re * first[index];
      if (parts == 2) sum[index ^ 1] += (index & 1 ? -im : im) * first[index];
    }
  }
  return Status.ok;
}
