// Up to four second-order sections in series, each in transposed direct form II (`section.ts`).
// Values: b0, b1, b2, -a1, -a2 of each. States: a row for s1 and one for s2 of each.
// In i64, coefficients have `shift` fraction bits and states as many more than the samples; the scaling leaves room for
// the L1 bound, so no sum overflows. In floats, an overflow spreads until the next flush, and the output saturates.
import { isFiniteAt, saturateFloats } from "../samples";
import { fromDouble, hasVectors, powerOfTwo } from "../../support/numbers";
import { runLane } from "./block";
import { runCompiled } from "./vectors";
import { runFrame } from "./frame";
import { isMonic } from "./section";
import { hasOneLane, Primed, State } from "../step";
import { isInRange } from "../flush";
import { isRounding } from "../pole-at-one";

/** After an output that is not finite, its lane has no finite one until the next flush: the last frame tells. */
@inline function saturateOverflow<S, W>(step: S, filter: usize, target: usize, frames: u32): void {
  const rowBytes = step.lanes * sizeof<W>();
  const end = target + frames * rowBytes;
  let last = end - rowBytes;
  while (isFiniteAt<W>(last)) if (hasOneLane<S>(step) || (last += sizeof<W>()) == end) return;
  saturateFloats<W>(filter, target, end);
}


@inline function runBlock<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): void {
  if (hasVectors<W>()) runCompiled<W>(step, filter, source, target, frames);
  else {
    let lane: u32 = 0;
    do runLane<S, W>(step, filter, lane, source, target, frames);
    while (!hasOneLane<S>(step) && ++lane < step.lanes);
  }
  if (isFloat<W>()) if (step.writes) saturateOverflow<S, W>(step, filter, target, frames);
}


@unmanaged
export class Cascade {

  @inline streamFrame<S, W>(step: S, filter: usize, source: usize, target: usize): void {
    runFrame<S, W>(step, filter, source, target);
  }


  @inline stream<S, W>(step: S, filter: usize, source: usize, target: usize, frames: u32): void {
    runBlock<S, W>(step, filter, source, target, frames);
  }

  /** A pole at 1 has no steady state: that section starts from zero. */
  @inline prime<S, W>(step: S, filter: usize, lane: u32, sample: usize): void {
    const rowBytes = step.lanes * sizeof<W>();
    const monic = isMonic<W>(step.shape);
    const one = isInteger<W>() ? powerOfTwo(step.shift) : 1;
    let states = State.of<S>(step, filter).values + lane * sizeof<W>();
    let values = step.values;
    let x = load<W>(sample);
    if (monic) x *= load<W>(values);
    for (let left = step.count; left; left--, states += 2 * rowBytes, values += 5 * sizeof<W>()) {
      const b0: W = monic ? 1 : load<W>(values);
      const b2 = load<W>(values, 2 * sizeof<W>());
      const a2 = load<W>(values, 4 * sizeof<W>());
      const numerator = <f64>b0 + <f64>load<W>(values, sizeof<W>()) + <f64>b2;
      const a1 = <f64>load<W>(values, 3 * sizeof<W>());
      let denominator = one - a1 - <f64>a2;
      if (isRounding(denominator, one + abs(a1) + abs(<f64>a2))) {
        denominator = 0;
        State.of<S>(step, filter).primed = Primed.fromZero;
      }
      const y = fromDouble<W>(<f64>x * (denominator ? numerator / denominator : <f64>b0 / one));
      store<W>(states, denominator ? y * fromDouble<W>(one) - b0 * x : 0);
      store<W>(states + rowBytes, denominator ? y * a2 + b2 * x : 0);
      x = y;
    }
    store<W>(sample, x);
  }


  @inline flush<S, W>(step: S, filter: usize): void {
    const rowBytes = step.lanes * sizeof<W>();
    let states = State.of<S>(step, filter).values;
    const end = states + 2 * step.count * rowBytes;
    do {
      const second = states + rowBytes;
      do {
        if (isInRange<W>(max(abs(load<W>(states)), abs(load<W>(states + rowBytes))))) continue;
        store<W>(states, 0);
        store<W>(states + rowBytes, 0);
      } while (!hasOneLane<S>(step) && (states += sizeof<W>()) != second);
      states = second + rowBytes;
    } while (states != end);
  }
}
