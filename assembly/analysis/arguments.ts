import { Status } from "../abi/status";
import { Doubles } from "../support/doubles";
import { checkBuffer, overlap } from "../support/memory";

/** Beyond this, sums and exact products would overflow. */
const LARGEST_VALUE: f64 = 1e290;

/** Whether `count` f64 values at an address lie in the caller's memory. */
export function checkOutput(values: Doubles, count: u64): Status {
  return checkBuffer(changetype<usize>(values), count << 3);
}

/** As `checkOutput`; the values must also be finite, and lie apart from the output, which has been checked. */
export function checkInput(values: Doubles, count: u64, output: Doubles, outputCount: u64): Status {
  const status = checkOutput(values, count);
  if (status) return status;
  if (overlap(changetype<usize>(values), (<usize>count) << 3, changetype<usize>(output), (<usize>outputCount) << 3))
    return Status.overlappingBuffers;
  for (let index = 0; index < <i32>count; index++) if (!(abs(values[index]) <= LARGEST_VALUE)) return Status.error;
  return Status.ok;
}
