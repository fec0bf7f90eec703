// The cascade's kernel for one frame, where filling and emptying the block kernel's locals would cost more than it saves.
import { Shape } from "../abi/constants";
import { admit, emitFixed, floatOf, halfOf, limitOf, mend } from "../runtime/samples";
import { firstState, foldsTwos, isMonic, output, secondState } from "./section";
import { hasOneLane, State } from "./step";

/** One section, straight from memory. `slots` is the address of its s1. */
@inline function advance<C, W>(section: C, shape: u32, shift: i64, slots: usize, slot: usize, x: W): W {
  const t = isMonic<W>(shape) ? x : section.b0 * x;
  const y = output<W, W>(t, load<W>(slots), shift);
  const s2 = slots + slot;
  // Each shape has a branch of its own, so that it loads only what it needs.
  if (foldsTwos<W>() && shape == Shape.lowpass)
    store<W>(slots, firstState<W, W>(Shape.lowpass, 0, section.a1, x, t, y, load<W>(s2)));
  else if (foldsTwos<W>() && shape == Shape.highpass)
    store<W>(slots, firstState<W, W>(Shape.highpass, 0, section.a1, x, t, y, load<W>(s2)));
  else if (shape != Shape.firstOrder)
    store<W>(slots, firstState<W, W>(Shape.general, section.b1, section.a1, x, t, y, load<W>(s2)));
  else store<W>(slots, firstState<W, W>(Shape.firstOrder, section.b1, section.a1, x, t, y, 0));
  if (shape <= <u32>Shape.symmetric) store<W>(s2, secondState<W, W>(Shape.symmetric, 0, section.a2, x, t, y, 0));
  else if (shape == Shape.general) store<W>(s2, secondState<W, W>(Shape.general, section.b2, section.a2, x, t, y, 0));
  return y;
}


@inline function readFloat<W, B>(filter: usize, source: usize, last: usize): W {
  const bits = admit<B>(filter, source, load<B>(last));
  store<B>(last, bits);
  return floatOf<W, B>(bits);
}

export function runFrame<S, W>(step: S, filter: usize, source: usize, target: usize): void {
  const shape = step.shape;
  const shift: i64 = isInteger<W>() ? step.shift : 0;
  const slot = step.lanes * sizeof<W>();
  let slots = State.of<S>(step, filter).slots;
  let last = filter + step.lastInputs;
  const end = slots + slot;
  while (true) {
    let x: W;
    if (!step.reads) x = load<W>(source);
    else if (isInteger<W>()) x = step.reads == 2 ? <W>load<i16>(source) : <W>load<i32>(source);
    else if (sizeof<W>() == 4) x = readFloat<W, u32>(filter, source, last);
    else x = readFloat<W, u64>(filter, source, last);
    if (isMonic<W>(shape)) x *= step.section<W>(0).b0;
    if (step.isBaked) {
      // Unrolled, so that the coefficients become constants.
      x = advance(step.section<W>(0), shape, shift, slots, slot, x);
      if (step.count > 1) x = advance(step.section<W>(1), shape, shift, slots + 2 * slot, slot, x);
      if (step.count > 2) x = advance(step.section<W>(2), shape, shift, slots + 4 * slot, slot, x);
      if (step.count > 3) x = advance(step.section<W>(3), shape, shift, slots + 6 * slot, slot, x);
    } else {
      let index: u32 = 0;
      do x = advance(step.section<W>(index), shape, shift, slots + 2 * index * slot, slot, x);
      while (++index < step.count);
    }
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
