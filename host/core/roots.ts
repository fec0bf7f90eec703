import { Analysis } from "../../assembly/abi/analysis.js";
import type { Module } from "./module.js";
import { withoutSplitting } from "./stability.js";
import { succeeded } from "./stream.js";

type Complex = [re: number, im: number];

/** As `rootsOfPairs`, for a denominator. */
export function polesOfPairs(module: Module, pairs: ArrayLike<number>): Complex[] {
  return withoutSplitting(rootsOfPairs(module, pairs), pairs);
}

/** The roots, other than 0, of coefficients in descending powers, as re, im, re, im and so on. */
export function rootsOfPairs(module: Module, pairs: ArrayLike<number>): Complex[] {
  return module.borrow(({ copy, reserve }) => {
    const output = reserve(8 * pairs.length + Analysis.scratchBytes);
    const count = succeeded(module.exports.pz_roots(copy(pairs), pairs.length / 2, output));
    const parts = module.doubles(output, 2 * count);
    return Array.from({ length: count }, (_, index): Complex => [parts[2 * index], parts[2 * index + 1]]);
  });
}
