// The loop over frames. A load costs an interpreter more than an operation, so what every section needs is in locals.
import { Form, WordLayout } from "../../abi/kernels";
import { dropFraction } from "../../support/numbers";
import { floatOf, halfOf, limitOf, sanitize, saturateFloat, storeSaturated } from "../samples";
import { State } from "../step";
import { roundedAway } from "../carry";
import { carriesLow, Coefficients, highOf, mirrorBandCarry, mixOf, nextBand, nextLow, States } from "./section";

/** A product with 1 is exact, so a baked module may leave it out. */
@inline function scaled<S, W>(step: S, value: W, factor: W): W {
  return step.isBaked && factor == 1 ? value : value * factor;
}

/** Not kept in a local, as wasm3's slots would not hold four more. `_number` gives the type. */
@inline function shiftOf<C, W>(section: C, _number: W): i64 {
  if (isInteger<W>()) return section.outputShift;
  else return 0;
}

/**
 * Takes one lane through all frames of the sections from `first` on: A to D, or only A and B if it takes `most` = 2.
 * `forms` has a byte for each. `reads` and `writes` are as in `Step`.
 */
// prettier-ignore
@inline export function runLane<S, W>(step: S, forms: u32, first: u32, most: u32, filter: usize, lane: u32, source: usize, reads: u32, target: usize, writes: u32, frames: u32): void {
  const zero: W = 0;
  const formA = forms, formB = forms >> 8, formC = forms >> 16, formD = forms >> 24;
  const firstOrderA = formA & Form.firstOrder, firstOrderB = formB & Form.firstOrder;
  const firstOrderC = formC & Form.firstOrder, firstOrderD = formD & Form.firstOrder;
  const sectionA = step.section<Coefficients<W>>(first), sectionB = step.section<Coefficients<W>>(first + 1);
  const sectionC = step.section<Coefficients<W>>(2), sectionD = step.section<Coefficients<W>>(3);
  const bandGainA = sectionA.bandGain, bandGainB = sectionB.bandGain, bandGainC = most > 2 ? sectionC.bandGain : zero, bandGainD = most > 2 ? sectionD.bandGain : zero;
  const words = isInteger<W>(), lowGainA = words ? sectionA.lowGain : zero, lowGainB = words ? sectionB.lowGain : zero;
  const lowGainC = words && most > 2 ? sectionC.lowGain : zero, lowGainD = words && most > 2 ? sectionD.lowGain : zero;
  const dampingA = sectionA.damping, dampingB = sectionB.damping, dampingC = most > 2 ? sectionC.damping : zero, dampingD = most > 2 ? sectionD.damping : zero;
  const mixHighA = sectionA.mixHigh, mixHighB = sectionB.mixHigh, mixHighC = most > 2 ? sectionC.mixHigh : zero, mixHighD = most > 2 ? sectionD.mixHigh : zero;
  const count = step.count - first, hasB = count > 1, hasC = most > 2 && count > 2, hasD = most > 2 && count > 3;
  const readsShort = reads == 2, writesShort = writes == 2;
  const fraction = step.isBaked ? <i64>WordLayout.fractionBits : opaque(WordLayout.fractionBits, count);
  // The ends shift either way. Shifting up by 30 and then down takes fewer locals, and gives the same.
  const inputShift = select<i32>(0, step.shift, first), guardBits = <i32>step.guardBits;
  const inputUp = step.isBaked ? <i64>max(inputShift, 0) : fraction, inputDown = inputUp - inputShift;
  const outputUp = step.isBaked ? <i64>max(-guardBits, 0) : fraction, outputDown = outputUp + guardBits, half = halfOf(outputDown);
  const limit = limitOf(writesShort);

  const statesA = changetype<States<W>>(State.of<S>(step, filter).values).at(4 * lane + first);
  const statesB = statesA.at(1), statesC = statesA.at(2), statesD = statesA.at(3);
  let bandA = statesA.band, lowA = statesA.low, bandB = statesB.band, lowB = statesB.low;
  let bandC = zero, lowC = zero, bandD = zero, lowD = zero;
  if (hasC) { bandC = statesC.band; lowC = statesC.low; bandD = statesD.band; lowD = statesD.low; }
  let carryA = zero, carryB = zero, carryC = zero, carryD = zero;
  if (carriesLow<W>(forms | formB | formC | formD)) {
    carryA = statesA.lowCarry; carryB = statesB.lowCarry;
    if (hasC) { carryC = statesC.lowCarry; carryD = statesD.lowCarry; }
  }
  const lastAddress = filter + step.lastInputs + 4 * lane;
  let last = isFloat<W>() ? load<u32>(lastAddress) : 0;

  // Where both ends are known to have one stride, the source follows the target at a distance: one pointer less to move.
  const inStep = isFloat<W>() || (step.isBaked && reads == writes);
  const sourceBytes = isInteger<W>() && reads ? reads : <u32>sizeof<W>();
  const targetBytes = isInteger<W>() && writes ? writes : <u32>sizeof<W>();
  const sourceStride = step.lanes * sourceBytes, stride = step.lanes * targetBytes;
  source += inStep ? -target : lane * sourceBytes;
  const start = (target += lane * targetBytes), end = target + frames * stride;
  // Not finite if any output was not.
  let total: W = 0;
  do {
    let x: W, high: W, before: W;
    const address = inStep ? source + target : source;
    if (isInteger<W>()) x = ((readsShort ? <W>load<i16>(address) : reads ? <W>load<i32>(address) : load<W>(address)) << inputUp) >> inputDown;
    else if (reads) x = floatOf<W, u32>((last = sanitize<u32>(filter, address, last)));
    else x = load<W>(address);

    high = highOf<W>(formA, firstOrderA, dampingA, fraction, x, bandA, lowA, carryA);
    x = dropFraction<W>(mixOf(formA, sectionA, fraction, scaled<S, W>(step, high, mixHighA), bandA, lowA), shiftOf(sectionA, x));
    bandA = nextBand<W>(formA, firstOrderA, bandGainA, high, bandA, statesA);
    if (carriesLow<W>(formA)) { before = lowA; carryA = roundedAway<W>(before, (carryA += bandA), (lowA += carryA)); }
    else lowA = nextLow<W>(firstOrderA, lowGainA, fraction, bandA, lowA);
    if (formA & Form.mirrored) { bandA = -bandA; lowA = -lowA; if (carriesLow<W>(formA)) carryA = -carryA; mirrorBandCarry<W>(formA, statesA); }
    if (hasB) {
      high = highOf<W>(formB, firstOrderB, dampingB, fraction, x, bandB, lowB, carryB);
      x = dropFraction<W>(mixOf(formB, sectionB, fraction, scaled<S, W>(step, high, mixHighB), bandB, lowB), shiftOf(sectionB, x));
      bandB = nextBand<W>(formB, firstOrderB, bandGainB, high, bandB, statesB);
      if (carriesLow<W>(formB)) { before = lowB; carryB = roundedAway<W>(before, (carryB += bandB), (lowB += carryB)); }
      else lowB = nextLow<W>(firstOrderB, lowGainB, fraction, bandB, lowB);
      if (formB & Form.mirrored) { bandB = -bandB; lowB = -lowB; if (carriesLow<W>(formB)) carryB = -carryB; mirrorBandCarry<W>(formB, statesB); }
    }
    if (hasC) {
      high = highOf<W>(formC, firstOrderC, dampingC, fraction, x, bandC, lowC, carryC);
      x = dropFraction<W>(mixOf(formC, sectionC, fraction, scaled<S, W>(step, high, mixHighC), bandC, lowC), shiftOf(sectionC, x));
      bandC = nextBand<W>(formC, firstOrderC, bandGainC, high, bandC, statesC);
      if (carriesLow<W>(formC)) { before = lowC; carryC = roundedAway<W>(before, (carryC += bandC), (lowC += carryC)); }
      else lowC = nextLow<W>(firstOrderC, lowGainC, fraction, bandC, lowC);
      if (formC & Form.mirrored) { bandC = -bandC; lowC = -lowC; if (carriesLow<W>(formC)) carryC = -carryC; mirrorBandCarry<W>(formC, statesC); }
    }
    if (hasD) {
      high = highOf<W>(formD, firstOrderD, dampingD, fraction, x, bandD, lowD, carryD);
      x = dropFraction<W>(mixOf(formD, sectionD, fraction, scaled<S, W>(step, high, mixHighD), bandD, lowD), shiftOf(sectionD, x));
      bandD = nextBand<W>(formD, firstOrderD, bandGainD, high, bandD, statesD);
      if (carriesLow<W>(formD)) { before = lowD; carryD = roundedAway<W>(before, (carryD += bandD), (lowD += carryD)); }
      else lowD = nextLow<W>(firstOrderD, lowGainD, fraction, bandD, lowD);
      if (formD & Form.mirrored) { bandD = -bandD; lowD = -lowD; if (carriesLow<W>(formD)) carryD = -carryD; mirrorBandCarry<W>(formD, statesD); }
    }

    if (isFloat<W>()) { store<W>(target, x); total += x; }
    else if (writes) storeSaturated(filter, target, ((x << outputUp) + half) >> outputDown, writesShort, limit, limit + limit);
    else store<W>(target, x);
    if (!inStep) source += sourceStride;
  } while ((target += stride) != end);

  statesA.band = bandA; statesA.low = lowA; statesB.band = bandB; statesB.low = lowB;
  if (hasC) { statesC.band = bandC; statesC.low = lowC; statesD.band = bandD; statesD.low = lowD; }
  if (carriesLow<W>(forms | formB | formC | formD)) {
    statesA.lowCarry = carryA; statesB.lowCarry = carryB;
    if (hasC) { statesC.lowCarry = carryC; statesD.lowCarry = carryD; }
  }
  if (isFloat<W>()) {
    if (reads) store<u32>(lastAddress, last);
    if (writes) if (total - total != 0) for (target = start; target != end; target += stride) saturateFloat<W>(filter, target);
  }
}

/** A constant that the optimizer cannot see to be one, so that it stays in one local. `positive` is any such number. */
@inline function opaque(constant: i32, positive: u32): i64 {
  return <i64>select<u32>(constant, positive, positive);
}
