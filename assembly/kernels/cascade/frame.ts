// The cascade's kernel for one frame, where filling and emptying the block kernel's locals would cost more than it saves.
import { Shape } from "../../abi/kernels";
import { sanitizeAt, storeSaturated, halfOf, limitOf, saturateFloat } from "../samples";
import { Coefficients, firstStateOf, foldsTwos, isMonic, leadOf, output, secondStateOf } from "./section";
import { hasOneLane, State } from "../step";

/** One section, straight from memory. `s1` and `s2` are the addresses of its states. */
@inline export function advance<C, W>(section: C, shape: u32, shift: i64, s1: usize, s2: usize, x: W): W {
  const t = leadOf<W, W, C>(shape, section, x);
  const y = output<W, W>(t, load<W>(s1), shift);
  const second: W = shape == Shape.firstOrder ? 0 : load<W>(s2);
  store<W>(s1, firstStateOf<W, W, C>(shape, section, x, t, y, second));
  if (shape != Shape.firstOrder) store<W>(s2, secondStateOf<W, W, C>(shape, section, x, t, y, 0));
  return y;
}

/** `shape` is a constant, so each section loads only what it needs. */
@inline function advanceAll<S, W>(step: S, shape: u32, states: usize, rowBytes: usize, x: W): W {
  const shift: i64 = isInteger<W>() ? step.shift : 0;
  if (isMonic<W>(shape)) x *= step.section<Coefficients<W>>(0).b0;
  if (step.isBaked) {
    // Unrolled, so that the coefficients become constants.
    x = advance(step.section<Coefficients<W>>(0), shape, shift, states, states + rowBytes, x);
    if (step.count > 1)
      x = advance(step.section<Coefficients<W>>(1), shape, shift, states + 2 * rowBytes, states + 3 * rowBytes, x);
    if (step.count > 2)
      x = advance(step.section<Coefficients<W>>(2), shape, shift, states + 4 * rowBytes, states + 5 * rowBytes, x);
    if (step.count > 3)
      x = advance(step.section<Coefficients<W>>(3), shape, shift, states + 6 * rowBytes, states + 7 * rowBytes, x);
  } else {
    let section = step.values;
    const end = section + step.count * offsetof<Coefficients<W>>();
    do {
      const s2 = states + rowBytes;
      x = advance(changetype<Coefficients<W>>(section), shape, shift, states, s2, x);
      states = s2 + rowBytes;
    } while ((section += offsetof<Coefficients<W>>()) != end);
  }
  return x;
}


@inline function advanceByShape<S, W>(step: S, states: usize, rowBytes: usize, x: W): W {
  const shape = step.shape;
  if (foldsTwos<W>()) {
    if (shape == Shape.lowpass) return advanceAll<S, W>(step, Shape.lowpass, states, rowBytes, x);
    if (shape == Shape.highpass) return advanceAll<S, W>(step, Shape.highpass, states, rowBytes, x);
  }
  if (shape == Shape.general) return advanceAll<S, W>(step, Shape.general, states, rowBytes, x);
  if (shape == Shape.firstOrder) return advanceAll<S, W>(step, Shape.firstOrder, states, rowBytes, x);
  return advanceAll<S, W>(step, Shape.symmetric, states, rowBytes, x);
}


@inline export function runFrame<S, W>(step: S, filter: usize, source: usize, target: usize): void {
  const rowBytes = step.lanes * sizeof<W>();
  let states = State.of<S>(step, filter).values;
  let last = filter + step.lastInputs;
  const end = states + rowBytes;
  while (true) {
    let x: W;
    if (!step.reads) x = load<W>(source);
    else if (isInteger<W>()) x = step.reads == 2 ? <W>load<i16>(source) : <W>load<i32>(source);
    else x = sanitizeAt<W>(filter, source, last);
    x = advanceByShape<S, W>(step, states, rowBytes, x);
    if (isFloat<W>()) {
      store<W>(target, x);
      if (step.writes) saturateFloat<W>(filter, target);
    } else if (step.writes) {
      const limit = limitOf(step.writes == 2);
      storeSaturated(
        filter,
        target,
        (x + halfOf(step.guardBits)) >> step.guardBits,
        step.writes == 2,
        limit,
        2 * limit,
      );
    } else store<W>(target, x);
    if (hasOneLane<S>(step) || (states += sizeof<W>()) == end) return;
    source += step.reads ? step.reads : <u32>sizeof<W>();
    target += step.writes ? step.writes : <u32>sizeof<W>();
    last += sizeof<W>();
  }
}
