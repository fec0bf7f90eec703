/** A transfer function at one frequency, built up factor by factor: (re + j·im) · 2^exponent · δ^nulls, δ → 0. */
@unmanaged
export class Product {
  re: f64;
  im: f64;
  exponent: f64;
  /** Zeros less poles that lie exactly at this frequency. */
  nulls: f64;
  groupDelay: f64;


  @inline start(gain: f64): void {
    this.re = 1;
    this.im = this.exponent = this.nulls = this.groupDelay = 0;
    this.multiply(gain, 0, 1);
  }

  /** Multiplies by (re + j·im)^power. Powers of two are kept apart, so that a long cascade cannot underflow. */
  multiply(re: f64, im: f64, power: i32): void {
    if (re == 0 && im == 0) {
      // Of a higher order than any pole that could cancel it.
      this.nulls += 1e9 * <f64>power;
      return;
    }
    const shift = exponentOf(re, im);
    re = NativeMath.scalbn(re, -shift);
    im = NativeMath.scalbn(power < 0 ? -im : im, -shift);
    const divisor = power < 0 ? re * re + im * im : 1;
    this.exponent += <f64>shift * <f64>power;
    for (let count = abs(power); count > 0; count--) {
      const nextRe = (this.re * re - this.im * im) / divisor;
      const nextIm = (this.re * im + this.im * re) / divisor;
      const excess = exponentOf(nextRe, nextIm);
      this.re = NativeMath.scalbn(nextRe, -excess);
      this.im = NativeMath.scalbn(nextIm, -excess);
      this.exponent += <f64>excess;
    }
  }


  @inline get magnitude(): f64 {
    return this.scaled(Math.hypot(this.re, this.im));
  }

  /** One part of the value at its true scale. */
  @inline scaled(value: f64): f64 {
    if (this.nulls > 0 || value == 0) return 0;
    if (this.nulls < 0) return value * Infinity;
    return NativeMath.scalbn(value, <i32>max(min(this.exponent, 4096), -4096));
  }
}


@inline function exponentOf(re: f64, im: f64): i32 {
  return <i32>(reinterpret<u64>(max(abs(re), abs(im))) >> 52) - 1023;
}
