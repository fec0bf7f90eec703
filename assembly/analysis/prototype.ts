import { Limit } from "../abi/constants";
import { Status } from "../abi/status";
import { cosPi, epsilonOf, sinPi } from "../design/elementary";
import { Doubles } from "../support/doubles";
import { checkOutput } from "./arguments";

/**
 * The denominator, in ascending powers of s, of the Butterworth low-pass that loses `loss` dB at 1 rad/s:
 * |H|² = 1 / (1 + ε²ω²ᴺ) with ε² = 10^(loss/10) - 1. The numerator is its first coefficient.
 */
export function butterworthPrototype(order: u32, loss: f64, output: Doubles): i32 {
  const status = checkOutput(output, <u64>order + 1);
  if (status) return -status;
  const epsilon = epsilonOf(loss);
  if (order < 1 || order > <u32>Limit.order || !(epsilon > 0 && isFinite(epsilon))) return -Status.error;
  // At radius 1, neighbouring coefficients have the ratio cos((k - 1)γ) / sin(kγ), γ = π/2N (Weinberg).
  const angle = 0.5 / <f64>order;
  let coefficient: f64 = 1;
  output[order] = 1;
  for (let k = 1; k <= <i32>order; k++) {
    coefficient *= cosPi(<f64>(k - 1) * angle) / sinPi(<f64>k * angle);
    output[order - k] = coefficient * Math.pow(epsilon, -(<f64>k) / <f64>order);
  }
  return Status.ok;
}
