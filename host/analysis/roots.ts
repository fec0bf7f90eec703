import { Analysis } from "../../assembly/abi/analysis.js";
import type { Complex, Design } from "../design/design.js";
import type { Module } from "../module.js";
import { succeeded } from "../stream.js";
import { complexCoefficients, type Factor, factorsOf, toPairs } from "./factors.js";

/** Each step's roots lie in the z-plane of its own rate. Those at the origin, which only delay, are left out. */
export interface PolesAndZeros {
  poles: Complex[];
  zeros: Complex[];
  /** Whether the zeros of a step with more than 2048 taps are missing. */
  zerosOmitted: boolean;
}

/** The time grows with the square of the length. */
const MOST_TAPS = 2048;

/** The roots, other than 0, of coefficients in descending powers. */
export function polynomialRoots(module: Module, coefficients: readonly (number | Complex)[]): Complex[] {
  return rootsOfPairs(
    module,
    coefficients.flatMap((value) => (typeof value === "number" ? [value, 0] : value)),
  );
}

function rootsOfPairs(module: Module, pairs: ArrayLike<number>): Complex[] {
  return module.borrow(({ copy, reserve }) => {
    const output = reserve(8 * pairs.length + Analysis.scratchBytes);
    const count = succeeded(module.exports.pz_roots(copy(pairs), pairs.length / 2, output));
    return toPairs(module.doubles(output, 2 * count));
  });
}

function rootsOf(module: Module, factors: Factor[]): Complex[] {
  return factors.flatMap((factor) => rootsOfPairs(module, complexCoefficients(factor)));
}

export function polesOf(module: Module, design: Design): Complex[] {
  const denominators = factorsOf(design).factors.filter(({ power }) => power < 0);
  return rootsOf(module, denominators);
}

/** Of the design's linear steps. */
export function polesAndZeros(module: Module, design: Design): PolesAndZeros {
  const numerators = factorsOf(design).factors.filter(({ power }) => power > 0);
  const short = numerators.filter(({ length }) => length <= MOST_TAPS);
  return {
    poles: polesOf(module, design),
    zeros: rootsOf(module, short),
    zerosOmitted: short.length < numerators.length,
  };
}
