import { cosPi, sinPi } from "../elementary";
import { Zpk } from "../zpk";

/** |H|² = 1/(1 + ω^2n): poles spread evenly over the left half of the unit circle. */
export function butterworthPrototype(zpk: Zpk, order: i32): void {
  for (let step = 1; step <= order; step += 2) {
    const angle = <f64>step / (2 * order);
    zpk.poles.add(-sinPi(angle), cosPi(angle), step == order ? 1 : 2);
  }
}
