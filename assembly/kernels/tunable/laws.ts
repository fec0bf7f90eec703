// A tunable step's values, and the coefficients that they give at a frequency. With s and c the sine and cosine of
// π·frequency/rate, the trapezoidal form's g is s/c; everything is multiplied by c², which keeps it under 1.
import { Law } from "../../abi/kernels";
import { constant, decayOf, multiply, ratio, sine } from "./fractions";

/** What the step's values start with. The first three are f32, in the first four bytes of their place. */
@unmanaged
export class Range<W> {
  low: W;
  high: W;
  frequency: W;
  private padding: W;
  /** 2/rate, and for a resonator's width 2/(rate·q). In integers, each with what its product is shifted down by. */
  perHertz: W;
  perHertzShift: W;
  widthPerHertz: W;
  widthShift: W;
}

/** What the kernel multiplies by; see `tunable.ts`. In integers the first three are Q29, and the mixes as `Prototype`'s. */
@unmanaged
export class Coefficients<W> {
  coupling: W;
  bandLoss: W;
  lowGain: W;
  mixError: W;
  mixBand: W;
}

/** The values of one section, after its coefficients at the spec's frequency. */
@unmanaged
export class Prototype<W> extends Coefficients<W> {
  /**
   * For poles at w times the frequency with damping k: w², k·w, 1 and w, scaled to at most 1. A first-order section
   * has w, 0, 1 and 0.
   */
  sineWeight: W;
  dampingWeight: W;
  cosineWeight: W;
  couplingWeight: W;
  /** The gains of the analog high-pass, band-pass and low-pass outputs. A resonator has its depth in `band`. */
  high: W;
  band: W;
  low: W;
  /** band - k·high */
  cross: W;
  /** In integers, what the sum of the mixes is shifted down by. */
  outputShift: W;
}

/** A multiple of the frequency is held here, as a share of half the rate. It has faded out by then. */
const HIGHEST_MULTIPLE = 0.998;

/** A frequency, as the bits of an f32, times a factor. */
@inline function shareOf<W>(bits: u32, factor: W, shift: W): W {
  if (isInteger<W>()) return (<W>((bits & 0x7fffff) | 0x800000) * factor) >> (shift - (bits >> 23));
  else return <W>reinterpret<f32>(bits) * factor;
}

/** The states move by twice the trapezoidal increments. Q29 of that is the increment's own Q30. */
@inline function doubled<W>(value: W): W {
  if (isInteger<W>()) return value;
  else return value + value;
}


@inline function setBilinear<W>(to: Coefficients<W>, section: Prototype<W>, s: W, c: W): void {
  const firstOrder = section.couplingWeight == 0;
  const sineTerm = multiply<W>(section.sineWeight, s) * (firstOrder ? constant<W>(1) : s);
  const cosineTerm = multiply<W>(section.cosineWeight, c) * (firstOrder ? constant<W>(1) : c);
  const dampingTerm = multiply<W>(section.dampingWeight, c) * s;
  const whole = sineTerm + dampingTerm + cosineTerm;
  const coupling = ratio<W>(multiply<W>(section.couplingWeight, c) * s, whole);
  const lowGain = ratio<W>(sineTerm, whole);
  const direct = ratio<W>(cosineTerm, whole);
  to.coupling = doubled<W>(coupling);
  to.bandLoss = firstOrder ? 0 : doubled<W>(ratio<W>(sineTerm + dampingTerm, whole));
  to.lowGain = doubled<W>(lowGain);
  to.mixError =
    multiply<W>(section.low, lowGain) + multiply<W>(section.band, coupling) + multiply<W>(section.high, direct);
  to.mixBand = multiply<W>(section.low - section.high, coupling) + multiply<W>(section.cross, direct);
}

/** The damping k is such that k·s·c = tan(width·π/2). */
@inline function setResonator<W>(to: Coefficients<W>, section: Prototype<W>, x: W, width: W, depth: W): void {
  const s = sine<W>(x);
  const c = sine<W>(constant<W>(1) - x);
  const widthSine = sine<W>(width);
  const widthCosine = sine<W>(constant<W>(1) - width);
  const damping = ratio<W>(widthSine, widthSine + widthCosine);
  const scaledSine = multiply<W>(s, ratio<W>(widthCosine, widthSine + widthCosine));
  const lowGain = multiply<W>(scaledSine, s);
  const peak = multiply<W>(depth, damping);
  to.coupling = doubled<W>(multiply<W>(scaledSine, c));
  to.bandLoss = doubled<W>(lowGain + damping);
  to.lowGain = doubled<W>(lowGain);
  to.mixError = section.low + peak;
  to.mixBand = ratio<W>(peak * c, s * constant<W>(1));
}

/** y += α·(x - y), or x less that. */
@inline function setRc<W>(to: Coefficients<W>, section: Prototype<W>, x: W, exact: bool): void {
  const quarter = multiply<W>(x, constant<W>(Math.PI / 4));
  const alpha = exact ? decayOf<W>(quarter) : ratio<W>(quarter, quarter + constant<W>(0.25));
  to.coupling = to.bandLoss = to.mixBand = 0;
  if (isInteger<W>()) to.lowGain = alpha >> 1;
  else to.lowGain = alpha;
  to.mixError = multiply<W>(section.low, alpha) + multiply<W>(section.high, constant<W>(1) - alpha);
}


@inline export function prototypeAt<W>(values: usize, index: u32): Prototype<W> {
  return changetype<Prototype<W>>(values + offsetof<Range<W>>() + index * offsetof<Prototype<W>>());
}

/** Writes the coefficients of `count` sections, `stride` bytes apart, for a frequency within the range. */
export function setCoefficients<W>(target: usize, stride: u32, values: usize, law: u32, count: u32, bits: u32): void {
  const range = changetype<Range<W>>(values);
  const x = shareOf<W>(bits, range.perHertz, range.perHertzShift);
  if (law == Law.resonator) {
    const width = shareOf<W>(bits, range.widthPerHertz, range.widthShift);
    let multiple = x;
    let multipleWidth = width;
    for (let index: u32 = 0; index < count; index++, target += stride) {
      const section = prototypeAt<W>(values, index);
      let depth = section.band;
      if (index) {
        multiple = min<W>(multiple + x, constant<W>(1));
        multipleWidth = min<W>(multipleWidth + width, constant<W>(HIGHEST_MULTIPLE));
        // From 0.45 of the rate to 0.5.
        if (multiple > constant<W>(0.9)) depth = multiply<W>(depth, (constant<W>(1) - multiple) * 10);
      }
      const held = index ? min<W>(multiple, constant<W>(HIGHEST_MULTIPLE)) : x;
      setResonator<W>(changetype<Coefficients<W>>(target), section, held, multipleWidth, depth);
    }
  } else if (law == Law.bilinear) {
    const s = sine<W>(x);
    const c = sine<W>(constant<W>(1) - x);
    for (let index: u32 = 0; index < count; index++, target += stride)
      setBilinear<W>(changetype<Coefficients<W>>(target), prototypeAt<W>(values, index), s, c);
  } else setRc<W>(changetype<Coefficients<W>>(target), prototypeAt<W>(values, 0), x, law == Law.exactRc);
}
