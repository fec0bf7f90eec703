// Elliptic functions by Landen's transformation, after Orfanidis, "Lecture Notes on Elliptic Filter Design". A modulus k
// always comes with its complement √(1 − k²), since either may be too close to 1 to give the other.
import { cosPi, sinPi, square } from "../elementary";
import { Root, Zpk } from "../zpk";

/** Enough to take any modulus below 1 to 0. */
const LANDEN_STEPS = 14;

/** Equal ripple in both bands; the pass band ends at 1 rad/s. Each ε is that of its band's loss. */
export function ellipticPrototype(zpk: Zpk, order: i32, passEpsilon: f64, stopEpsilon: f64): void {
  // The degree equation: the filter's period ratio is that of its ripples, divided by the order.
  const ratio = periodRatio(passEpsilon, stopEpsilon) / order;
  const modulus = modulusOf(ratio);
  const complement = modulusOf(1 / ratio);
  const sinh = Math.sinh(inverseImaginarySn(passEpsilon, stopEpsilon) / order);
  const cosh = sqrt(1 + sinh * sinh);
  for (let step = 1; step <= order; step += 2) {
    const angle = <f64>step / (2 * order);
    // A pole is j·cd((u − jv)K), and a zero is j/(k·cd(uK)). At modulus 0, cd is a cosine.
    zpk.poles.add(-sinPi(angle) * sinh, cosPi(angle) * cosh, step == order ? 1 : 2);
    ascend(zpk.poles.at(step >> 1), modulus, complement);
    if (step == order) break;
    zpk.zeros.addPair(0, cosPi(angle));
    const zero = zpk.zeros.at(step >> 1);
    ascend(zero, modulus, complement);
    zero.im = 1 / (modulus * zero.im);
  }
  if (order % 2 == 0) zpk.gain = 1 / sqrt(1 + square(passEpsilon));
}

/** K′/K for the modulus smaller/larger. */
@inline export function periodRatio(smaller: f64, larger: f64): f64 {
  return arithmeticGeometricMean(complementOf(smaller, larger)) / arithmeticGeometricMean(smaller / larger);
}


@inline function complementOf(smaller: f64, larger: f64): f64 {
  return sqrt((larger - smaller) * (larger + smaller)) / larger;
}

/** Of 1 and `value`. */
function arithmeticGeometricMean(value: f64): f64 {
  let mean = 1.0;
  for (let step = 0; step < LANDEN_STEPS; step++) {
    const product = mean * value;
    mean = (mean + value) / 2;
    value = sqrt(product);
  }
  return mean;
}

/** The k whose K′/K is `ratio`: 4√q·Π((1 + q^2m)/(1 + q^(2m−1)))⁴, with the nome q = exp(−π·ratio). */
function modulusOf(ratio: f64): f64 {
  // The product is slow for a large nome, but then the complement is small and gives k without loss.
  const rootNome = Math.exp((-Math.PI / 2) * max(ratio, 1 / ratio));
  const nome = square(rootNome);
  let modulus = 4 * rootNome;
  for (let power = nome; power > 1e-18; power *= nome * nome)
    modulus *= square(square((1 + power * nome) / (1 + power)));
  return ratio >= 1 ? modulus : sqrt(1 - square(modulus));
}


@inline function descend(modulus: f64, complement: f64, steps: i32): f64 {
  for (; steps > 0; steps--) {
    modulus = square(modulus / (1 + complement));
    complement = (2 * sqrt(complement)) / (1 + complement);
  }
  return modulus;
}

/** Takes j·cd at modulus 0 to j·cd at `modulus`, by s → (1 + k)/(1/s − k·s). */
function ascend(root: Root, modulus: f64, complement: f64): void {
  for (let steps = LANDEN_STEPS; steps > 0; steps--) {
    const k = descend(modulus, complement, steps);
    const inverse = 1 / root.squaredMagnitude;
    const re = root.re * (inverse - k);
    const im = root.im * (inverse + k);
    const factor = (1 + k) / (re * re + im * im);
    root.re = re * factor;
    root.im = im * factor;
  }
}

/** The v, in units of 2K/π, for which sn(jv) = j/passEpsilon at the modulus passEpsilon/stopEpsilon. */
@inline function inverseImaginarySn(passEpsilon: f64, stopEpsilon: f64): f64 {
  const modulus = passEpsilon / stopEpsilon;
  const complement = complementOf(passEpsilon, stopEpsilon);
  let value = 1 / passEpsilon;
  for (let steps = 0; steps < LANDEN_STEPS; steps++) {
    const divisor = 1 + sqrt(1 + square(descend(modulus, complement, steps) * value));
    value *= 2 / (divisor * (1 + descend(modulus, complement, steps + 1)));
  }
  return Math.asinh(value);
}
