import { FactorKind } from "../abi/analysis";
import { Doubles } from "../support/doubles";
import { findNull, isLong } from "./nulls";
import { Polynomial, Term } from "./polynomial";
import { Product } from "./product";

/** One numerator or denominator of a transfer function. */
@unmanaged
export class Factor {
  kind: u32; // 0: a `FactorKind`
  power: i32; // 4: 1 for a numerator, -1 for a denominator
  length: u32; // 8
  coefficients: Doubles; // 12
  period: f64; // 16: input samples for each sample that this factor sees


  @inline at(index: i32): Factor {
    return changetype<Factor>(changetype<usize>(this) + <usize>index * offsetof<Factor>());
  }
}

/** The caller's scratch. MOST_MULTIPLE + 3 terms start at `terms`. */
@unmanaged
export class Workspace {

  @inline get product(): Product {
    return changetype<Product>(this);
  }


  @inline get polynomial(): Polynomial {
    return changetype<Polynomial>(changetype<usize>(this) + offsetof<Product>());
  }

  /** Where the polynomial is evaluated. */
  @inline get x(): Term {
    return changetype<Term>(changetype<usize>(this) + offsetof<Product>() + offsetof<Polynomial>());
  }


  @inline get root(): Term {
    return this.x.at(1);
  }


  @inline get terms(): Term {
    return this.x.at(2);
  }
}

/** Plain evaluation serves while its estimated error, in value and in delay, stays under this. */
const ACCURACY: f64 = 1e-10;

/**
 * Multiplies by the workspace's polynomial at its x, and returns the delay of that factor. `tangent` is dx/dω. A zero
 * on the contour is taken out first and given its exact share: half a sample on the circle, nothing on the axis.
 */
function applyPolynomial(work: Workspace, power: i32, tangentRe: f64, tangentIm: f64, analog: bool): f64 {
  const polynomial = work.polynomial;
  const x = work.x;
  const linearPhase = polynomial.mirrored && !analog;
  let value = work.terms;
  let multiplicity = 0;
  polynomial.evaluate(x, value);
  const size = value.size;
  const steepness = linearPhase ? 1 : 1 + (x.bound * value.at(1).size) / size;
  // Symmetric taps have a known delay, and a stop band so deep that only its nulls are worth a closer look.
  const accuracy = linearPhase && isLong(polynomial) ? 0.01 : ACCURACY;
  if (!(f64.EPSILON * value.bound * steepness < accuracy * size)) {
    work.root.set(x.re, x.im, x.bound);
    // Multiplying zeros out rounds once for each. The poles of a narrow filter are as close to the circle as such
    // rounding could put them, yet meant to be inside, so a pole must lie on it exactly.
    const tolerance = 2 * <f64>min(polynomial.length, 16) * f64.EPSILON * (power > 0 ? 1 : f64.EPSILON);
    multiplicity = findNull(polynomial, work.root, value, analog, tolerance);
    polynomial.expand(work.root, multiplicity, x, 2, value);
    value = value.at(multiplicity);
    if (multiplicity) applyNull(work, multiplicity * power, tangentRe, tangentIm, analog);
  }
  work.product.multiply(value.re, value.im, power);
  if (linearPhase || value.size == 0) return analog ? 0 : 0.5 * <f64>(polynomial.length - 1);
  // -dφ/dω = -Im(Q′/Q · dx/dω)
  const slope = value.at(1);
  slope.divide(value);
  return (analog ? 0 : 0.5 * <f64>multiplicity) - (slope.re * tangentIm + slope.im * tangentRe);
}

/** Multiplies by (x - root)^power. Where they coincide, the tangent gives the direction of the limit. */
@inline function applyNull(work: Workspace, power: i32, tangentRe: f64, tangentIm: f64, analog: bool): void {
  const x = work.x;
  const root = work.root;
  // On the circle x - root = -j·tan(δ/2)·(x + root), whose direction is exact however small the angle δ.
  const gap = analog ? x.im - root.im : (root.im * x.re - root.re * x.im) / (1 + root.re * x.re + root.im * x.im);
  if (abs(gap) <= f64.EPSILON * x.bound) {
    work.product.multiply(tangentRe, tangentIm, power);
    work.product.nulls += <f64>power;
  } else if (analog) work.product.multiply(0, gap, power);
  else work.product.multiply(gap * (x.im + root.im), -gap * (x.re + root.re), power);
}

/** x = 1/z = e^(-jω) */
function applyDigital(work: Workspace, power: i32, shift: i32, angle: f64): f64 {
  const re = Math.cos(angle);
  const im = -Math.sin(angle);
  work.x.set(re, im, 1);
  if (shift) work.product.multiply(Math.cos(<f64>shift * angle), -Math.sin(<f64>shift * angle), power);
  return <f64>shift + applyPolynomial(work, power, im, -re, false);
}

/** x = s = jω. Above 1 rad/s, P(s) = s^degree · R(1/s) keeps high powers from overflowing. */
@inline function applyAnalog(work: Workspace, power: i32, shift: i32, frequency: f64): f64 {
  const reversed = abs(frequency) > 1;
  if (reversed) {
    work.polynomial.reverse();
    shift += work.polynomial.length - 1;
  }
  work.product.multiply(0, frequency == 0 ? 1 : frequency, shift * power);
  if (frequency == 0) work.product.nulls += <f64>(shift * power);
  const im = reversed ? -1 / frequency : frequency;
  work.x.set(0, im, abs(im));
  return applyPolynomial(work, power, 0, reversed ? im * im : 1, true);
}

/** sin(Lω/2) / (L·sin(ω/2)) · e^(-jω(L-1)/2) */
@inline export function applyAverage(product: Product, power: i32, length: f64, angle: f64): f64 {
  const delay = 0.5 * (length - 1);
  const sine = Math.sin(0.5 * angle);
  let gain = sine == 0 ? 1 : Math.sin(0.5 * length * angle) / (length * sine);
  if (abs(gain * sine) < 0.5 * f64.EPSILON * abs(angle)) {
    gain = Math.cos(0.5 * length * angle) / (2 * sine);
    product.nulls += <f64>power;
  }
  product.multiply(gain * Math.cos(delay * angle), -gain * Math.sin(delay * angle), power);
  return delay;
}

/** Multiplies the workspace's product by one factor at a frequency in radians a sample, or a second. */
@inline export function applyFactor(work: Workspace, factor: Factor, frequency: f64): void {
  const product = work.product;
  const nulls = product.nulls;
  const scaled = frequency * factor.period;
  const turn = 2 * Math.PI;
  const angle = abs(scaled) > Math.PI ? scaled - turn * nearest(scaled / turn) : scaled;
  let delay: f64 = 0;
  if (factor.kind == FactorKind.average) delay = applyAverage(product, factor.power, <f64>factor.length, angle);
  else {
    const polynomial = work.polynomial;
    polynomial.values = factor.coefficients;
    polynomial.length = factor.length;
    polynomial.stride = factor.kind == FactorKind.complex ? 2 : 1;
    const shift = polynomial.trim();
    if (!polynomial.length) product.multiply(0, 0, factor.power);
    else if (factor.kind == FactorKind.analog) delay = applyAnalog(work, factor.power, shift, scaled);
    else delay = applyDigital(work, factor.power, shift, angle);
  }
  product.groupDelay += <f64>factor.power * delay * factor.period;
  // A null is approached from the side of zero frequency, and zero frequency from above.
  const order = product.nulls - nulls;
  if (order != 0 && abs(order) <= <f64>factor.length)
    product.multiply(frequency > 0 ? -factor.period : factor.period, 0, <i32>order);
}
