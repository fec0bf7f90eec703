// The past inputs of an FIR lane: a ring of `length` numbers, each written twice, `length` apart, so that the newest
// `length` of them always lie in a row.
import { fill } from "../../support/memory";
import { add, isDouble, multiply, splat, subtract } from "../../support/numbers";
import { phaseTaps, State } from "../step";

/** Room for four new samples beside the oldest that a tap needs. A multiple of 4, so that fours fill it evenly. */
@inline export function ringBytes<W>(paddedTaps: u32): u32 {
  return (paddedTaps + 4) * sizeof<W>();
}

/** `newest` is an address in the ring's second half. */
@inline export function remember<W>(newest: usize, ring: usize, x: W): void {
  store<W>(newest, x);
  store<W>(newest - ring, x);
}

/** Makes x all that a lane has had, and returns an address that serves as its newest. */
@inline export function fillHistory<S, W>(step: S, filter: usize, lane: u32, x: W): usize {
  const ring = ringBytes<W>(phaseTaps(step.count, step.factor));
  const history = State.of<S>(step, filter).values + 2 * lane * ring;
  fill<W>(history, (2 * ring) / sizeof<W>(), x);
  return history + ring;
}

/** Every FIR output is a sum of these, from the first taps to the last. That order fixes its bits. */
@inline export function fourProducts<W, V>(h0: V, h1: V, h2: V, h3: V, x0: V, x1: V, x2: V, x3: V): V {
  if (isVector<V>()) {
    const pair = add<W, V>(multiply<W, V>(x0, h0), multiply<W, V>(x1, h1));
    return add<W, V>(add<W, V>(pair, multiply<W, V>(x2, h2)), multiply<W, V>(x3, h3));
  }
  // As one plain expression, which the compiler does not break up with spills.
  else return x0 * h0 + x1 * h1 + x2 * h2 + x3 * h3;
}

/**
 * Σ h[k]·x[n - k], where x[n] is at `newest`; a vector gives the outputs from n on. With `oldest`, the address of the
 * last tap's sample, the taps are the first half of a symmetric list, or of an antisymmetric one if `negated`.
 */
export function convolve<W, V>(taps: usize, count: u32, newest: usize, oldest: usize, negated: bool): V {
  let sum = splat<W, V>(0);
  let recent = newest - 3 * sizeof<W>();
  const end = taps + count * sizeof<W>();
  do {
    let x0 = load<V>(recent, 3 * sizeof<W>());
    let x1 = load<V>(recent, 2 * sizeof<W>());
    let x2 = load<V>(recent, sizeof<W>());
    let x3 = load<V>(recent);
    if (!isDouble<W>() && negated) {
      x0 = subtract<W, V>(x0, load<V>(oldest));
      x1 = subtract<W, V>(x1, load<V>(oldest, sizeof<W>()));
      x2 = subtract<W, V>(x2, load<V>(oldest, 2 * sizeof<W>()));
      x3 = subtract<W, V>(x3, load<V>(oldest, 3 * sizeof<W>()));
      oldest += 4 * sizeof<W>();
    } else if (oldest) {
      x0 = add<W, V>(x0, load<V>(oldest));
      x1 = add<W, V>(x1, load<V>(oldest, sizeof<W>()));
      x2 = add<W, V>(x2, load<V>(oldest, 2 * sizeof<W>()));
      x3 = add<W, V>(x3, load<V>(oldest, 3 * sizeof<W>()));
      oldest += 4 * sizeof<W>();
    }
    const products = fourProducts<W, V>(
      splat<W, V>(load<W>(taps)),
      splat<W, V>(load<W>(taps, sizeof<W>())),
      splat<W, V>(load<W>(taps, 2 * sizeof<W>())),
      splat<W, V>(load<W>(taps, 3 * sizeof<W>())),
      x0,
      x1,
      x2,
      x3,
    );
    sum = add<W, V>(products, sum);
    recent -= 4 * sizeof<W>();
  } while ((taps += 4 * sizeof<W>()) != end);
  return sum;
}
