import type { Complex, Design } from "../core/design/design.js";
import type { Module } from "../core/module.js";
import { polesOfPairs, rootsOfPairs } from "../core/roots.js";
import { complexCoefficients, factorsOf } from "./factors.js";

/** Each step's roots lie in the z-plane of its own rate. Those at the origin, which only delay, are left out. */
export interface PolesAndZeros {
  poles: Complex[];
  zeros: Complex[];
  /** Whether the zeros of a step with more than 2048 taps are missing. */
  zerosOmitted: boolean;
}

/** The time grows with the square of the length. */
const MOST_TAPS = 2048;

export function polesOf(module: Module, design: Design): Complex[] {
  const denominators = factorsOf(design).factors.filter(({ power }) => power < 0);
  return denominators.flatMap((factor) => polesOfPairs(module, complexCoefficients(factor)));
}

/** Of the design's linear steps. */
export function polesAndZeros(module: Module, design: Design): PolesAndZeros {
  const numerators = factorsOf(design).factors.filter(({ power }) => power > 0);
  const short = numerators.filter(({ length }) => length <= MOST_TAPS);
  return {
    poles: polesOf(module, design),
    zeros: short.flatMap((factor) => rootsOfPairs(module, complexCoefficients(factor))),
    zerosOmitted: short.length < numerators.length,
  };
}
