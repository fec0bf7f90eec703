// The cascade's kernel for one frame, where filling and emptying the block kernel's locals would cost more than it saves.
import { Shape } from "../abi/constants";
import { admitAt, emitFixed, halfOf, limitOf, mend } from "../runtime/samples";
import { firstStateOf, foldsTwos, isMonic, leadOf, output, secondStateOf } from "./section";
import { Coefficients, hasOneLane, State } from "./step";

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
@inline function advanceAll<S, W>(step: S, shape: u32, slots: usize, slot: usize, x: W): W {
  const shift: i64 = isInteger<W>() ? step.shift : 0;
  if (isMonic<W>(shape)) x *= step.section<W>(0).b0;
  if (step.isBaked) {
    // Unrolled, so that the coefficients become constants.
    x = advance(step.section<W>(0), shape, shift, slots, slots + slot, x);
    if (step.count > 1) x = advance(step.section<W>(1), shape, shift, slots + 2 * slot, slots + 3 * slot, x);
    if (step.count > 2) x = advance(step.section<W>(2), shape, shift, slots + 4 * slot, slots + 5 * slot, x);
    if (step.count > 3) x = advance(step.section<W>(3), shape, shift, slots + 6 * slot, slots + 7 * slot, x);
  } else {
    let section = step.values;
    const end = section + step.count * offsetof<Coefficients<W>>();
    do {
      const s2 = slots + slot;
      x = advance(changetype<Coefficients<W>>(section), shape, shift, slots, s2, x);
      slots = s2 + slot;
    } while ((section += offsetof<Coefficients<W>>()) != end);
  }
  return x;
}


@inline function advanceByShape<S, W>(step: S, slots: usize, slot: usize, x: W): W {
  const shape = step.shape;
  if (foldsTwos<W>()) {
    if (shape == Shape.lowpass) return advanceAll<S, W>(step, Shape.lowpass, slots, slot, x);
    if (shape == Shape.highpass) return advanceAll<S, W>(step, Shape.highpass, slots, slot, x);
  }
  if (shape == Shape.general) return advanceAll<S, W>(step, Shape.general, slots, slot, x);
  if (shape == Shape.firstOrder) return advanceAll<S, W>(step, Shape.firstOrder, slots, slot, x);
  return advanceAll<S, W>(step, Shape.symmetric, slots, slot, x);
}

export function runFrame<S, W>(step: S, filter: usize, source: usize, target: usize): void {
  const slot = step.lanes * sizeof<W>();
  let slots = State.of<S>(step, filter).slots;
  let last = filter + step.lastInputs;
  const end = slots + slot;
  while (true) {
    let x: W;
    if (!step.reads) x = load<W>(source);
    else if (isInteger<W>()) x = step.reads == 2 ? <W>load<i16>(source) : <W>load<i32>(source);
    else x = admitAt<W>(filter, source, last);
    x = advanceByShape<S, W>(step, slots, slot, x);
    if (isFloat<W>()) {
      store<W>(target, x);
      if (step.writes) mend<W>(filter, target);
    } else if (step.writes) {
      const limit = limitOf(step.writes == 2);
      emitFixed(filter, target, (x + halfOf(step.guardBits)) >> step.guardBits, step.writes == 2, limit, 2 * limit);
    } else store<W>(target, x);
    if (hasOneLane<S>(step) || (slots += sizeof<W>()) == end) return;
    source += step.reads ? step.reads : <u32>sizeof<W>();
    target += step.writes ? step.writes : <u32>sizeof<W>();
    last += sizeof<W>();
  }
}
