import { FactorKind } from "../../assembly/abi/analysis.js";
import type { Complex, Design } from "../core/design/design.js";
import { PolezeroError } from "../core/errors.js";
import type { Module } from "../core/module.js";
import { succeeded } from "../core/stream.js";
import { checkLinear, complexCoefficients, type Factor, factorsOf, toPairs } from "./factors.js";

/** One transfer function in ascending powers of 1/z, with a[0] = 1 and the gain in b. */
export type Coefficients = { b: number[]; a: number[] } | { b: Complex[]; a: Complex[] };

const MOST_COEFFICIENTS = 2 ** 20;

/** The product of factors, as re, im pairs. A factor at a lower rate is spread out: H(z) becomes H(z^spacing). */
function expand(module: Module, factors: Factor[], gain: number, interpolation: number): Float64Array {
  const spacingOf = ({ period }: Factor): number => Math.round(period * interpolation);
  const length = factors.reduce((sum, factor) => sum + (factor.length - 1) * spacingOf(factor), 1);
  if (length > MOST_COEFFICIENTS)
    throw new PolezeroError(`the filter expands to ${length} coefficients; the limit is ${MOST_COEFFICIENTS}`);
  let product: Float64Array = Float64Array.of(gain, 0);
  for (const factor of factors) {
    const spacing = spacingOf(factor);
    const spread = new Float64Array(2 * ((factor.length - 1) * spacing + 1));
    complexCoefficients(factor).forEach((value, index) => (spread[(index & ~1) * spacing + (index & 1)] = value));
    product = module.borrow(({ copy, reserve }) => {
      const values = product.length + spread.length - 2;
      const output = reserve(8 * values);
      succeeded(module.exports.pz_convolve(copy(product), product.length / 2, copy(spread), spread.length / 2, output));
      return module.doubles(output, values);
    });
  }
  return product;
}

/** First-order sections and direct forms are stored padded with zeros. */
function withoutPadding(pairs: Complex[]): Complex[] {
  return pairs.slice(
    0,
    1 +
      Math.max(
        0,
        pairs.findLastIndex(([re, im]) => re !== 0 || im !== 0),
      ),
  );
}

/**
 * The design multiplied out. Where the rate changes, this is the one filter that would stand between all its
 * interpolation and all its decimation.
 */
export function coefficientsOf(module: Module, design: Design): Coefficients {
  checkLinear(design, "coefficients");
  const scales = design.steps.filter((step) => step.kind === "scale");
  if (scales.some(({ offset }) => offset !== 0))
    throw new PolezeroError("a filter whose scale stage adds an offset is not linear, so it has no coefficients");
  const { factors } = factorsOf(design);
  const side = (sign: number, gain: number): Complex[] => {
    const chosen = factors.filter(({ power }) => power === sign);
    return toPairs(expand(module, chosen, gain, design.interpolation));
  };
  const a = withoutPadding(side(-1, 1));
  const taps = side(
    1,
    scales.reduce((gain, { factor }) => gain * factor, design.spec.gain),
  );
  const b = factors.some(({ power }) => power < 0) ? withoutPadding(taps) : taps;
  if (factors.some(({ kind }) => kind === FactorKind.complex)) return { b, a };
  return { b: b.map(([re]) => re), a: a.map(([re]) => re) };
}
