import { GridFlag } from "../abi/analysis";
import { Status } from "../abi/status";
import { Doubles } from "../support/doubles";
import { checkOutput } from "./arguments";

/** `count` evenly spaced values. Each is computed on its own, so nothing drifts and both ends are exact. */
export function grid(first: f64, last: f64, count: u32, flags: u32, output: Doubles): i32 {
  const status = checkOutput(output, count);
  if (status) return -status;
  if (count < 2 || flags > <u32>(GridFlag.periodic | GridFlag.logarithmic)) return -Status.error;
  const intervals = <f64>(flags & GridFlag.periodic ? count : count - 1);
  if (!isFinite((last - first) * intervals)) return -Status.error;
  for (let index = 0; index < <i32>count; index++) {
    const value = <f64>index == intervals ? last : first + ((last - first) * <f64>index) / intervals;
    output[index] = flags & GridFlag.logarithmic ? Math.pow(10, value) : value;
  }
  return Status.ok;
}
