import { Doubles } from "../support/doubles";

/** A value held as a sum of two f64 a part, and the same sum taken over magnitudes, which scales its rounding error. */
@unmanaged
export class Term {
  re: f64;
  im: f64;
  reLow: f64;
  imLow: f64;
  bound: f64;


  @inline at(index: i32): Term {
    return changetype<Term>(changetype<usize>(this) + <usize>index * offsetof<Term>());
  }

  get size(): f64 {
    return Math.hypot(this.re, this.im);
  }

  set(re: f64, im: f64, bound: f64): void {
    this.re = re;
    this.im = im;
    this.reLow = this.imLow = 0;
    this.bound = bound;
  }

  /** this / divisor, without squaring a size. */
  divide(divisor: Term): void {
    const size = divisor.size;
    const re = divisor.re / size;
    const im = divisor.im / size;
    this.set((this.re * re + this.im * im) / size, (this.im * re - this.re * im) / size, 0);
  }

  /** this·x + addend, keeping every rounding error in the low parts (the compensated Horner scheme). */
  @inline multiplyAdd(x: Term, addend: Term): void {
    const re = this.re;
    const im = this.im;
    const reLow = this.reLow * x.re - this.imLow * x.im + addend.reLow + roundingError(re, x.re, -im, x.im, addend.re);
    this.imLow = this.reLow * x.im + this.imLow * x.re + addend.imLow + roundingError(re, x.im, im, x.re, addend.im);
    this.reLow = reLow;
    this.re = re * x.re + -im * x.im + addend.re;
    this.im = re * x.im + im * x.re + addend.im;
    this.bound = this.bound * x.bound + addend.bound;
  }
}

/** What a·b + c·d + e loses in f64, by Knuth's exact sum. */
function roundingError(a: f64, b: f64, c: f64, d: f64, e: f64): f64 {
  return productError(a, b) + productError(c, d) + sumError(a * b, c * d) + sumError(a * b + c * d, e);
}


@inline function sumError(a: f64, b: f64): f64 {
  const sum = a + b;
  const share = sum - a;
  return a - (sum - share) + (b - share);
}

/** Dekker's exact product: halves of 26 bits multiply without rounding. */
@inline function productError(a: f64, b: f64): f64 {
  const split: f64 = 134217729;
  const aHigh = a * split - (a * split - a);
  const bHigh = b * split - (b * split - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** A view of coefficients in ascending powers of x. */
@unmanaged
export class Polynomial {
  values: Doubles;
  length: i32;
  /** f64 values from one coefficient to the next: ±1 for real ones, ±2 for complex ones. */
  stride: i32;
  private padding: i32;


  @inline re(power: i32): f64 {
    return this.values[power * this.stride];
  }


  @inline im(power: i32): f64 {
    return this.stride & 1 ? 0 : this.values[power * this.stride + 1];
  }

  /** Drops the zero coefficients at both ends, and returns the power of x that this takes out. */
  @inline trim(): i32 {
    let last = this.length - 1;
    while (last >= 0 && this.re(last) == 0 && this.im(last) == 0) last--;
    let first = 0;
    while (first < last && this.re(first) == 0 && this.im(first) == 0) first++;
    this.values = this.values.from(first * this.stride);
    this.length = last - first + 1;
    return first;
  }

  /** P(x) becomes x^degree · P(1/x). */
  @inline reverse(): void {
    this.values = this.values.from((this.length - 1) * this.stride);
    this.stride = -this.stride;
  }

  /** Whether the coefficients are real and read the same backwards, or the same but for sign. */
  @inline get mirrored(): bool {
    if (!(this.stride & 1)) return false;
    const last = this.length - 1;
    const sign: f64 = this.re(0) < 0 == this.re(last) < 0 ? 1 : -1;
    for (let power = 0; 2 * power <= last; power++)
      if (abs(this.re(power) - sign * this.re(last - power)) > 2 * f64.EPSILON * abs(this.re(power))) return false;
    return true;
  }

  /** Horner's scheme: P(x) in the first term and P′(x) in the second. `x.bound` is |x|. */
  evaluate(x: Term, terms: Term): void {
    const xRe = x.re;
    const xIm = x.im;
    const radius = x.bound;
    let re: f64 = 0;
    let im: f64 = 0;
    let slopeRe: f64 = 0;
    let slopeIm: f64 = 0;
    let bound: f64 = 0;
    for (let power = this.length - 1; power >= 0; power--) {
      const nextSlope = slopeRe * xRe - slopeIm * xIm + re;
      slopeIm = slopeRe * xIm + slopeIm * xRe + im;
      slopeRe = nextSlope;
      const next = re * xRe - im * xIm + this.re(power);
      im = re * xIm + im * xRe + this.im(power);
      re = next;
      bound = bound * radius + abs(this.re(power)) + abs(this.im(power));
    }
    terms.set(re, im, bound);
    terms.at(1).set(slopeRe, slopeIm, 0);
  }

  /**
   * In twice the precision of f64, divides P by (x - root) `multiplicity` times and then expands the quotient Q about x:
   * terms[multiplicity + k] = Q⁽ᵏ⁾(x) / k! for k < count. One more term is used as scratch.
   */
  expand(root: Term, multiplicity: i32, x: Term, count: i32, terms: Term): void {
    const total = multiplicity + count;
    const coefficient = terms.at(total);
    for (let index = 0; index < total; index++) terms.at(index).set(0, 0, 0);
    for (let power = this.length - 1; power >= 0; power--) {
      coefficient.set(this.re(power), this.im(power), abs(this.re(power)) + abs(this.im(power)));
      for (let index = total - 1; index >= 0; index--)
        terms.at(index).multiplyAdd(index < multiplicity ? root : x, index ? terms.at(index - 1) : coefficient);
    }
    for (let index = 0; index < total; index++) {
      const term = terms.at(index);
      term.set(term.re + term.reLow, term.im + term.imLow, term.bound);
    }
  }
}
