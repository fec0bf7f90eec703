import { Analysis, GridFlag } from "../../assembly/abi/analysis.js";
import type { Module } from "../core/module.js";
import { fieldError } from "../core/messages.js";
import { succeeded } from "../core/stream.js";
import { checkNumber, checkOptions, checkWhole } from "./arguments.js";

export interface GridOptions {
  /** Leaves the end out, as for a full turn of the unit circle. */
  periodic?: boolean;
}

const LARGEST_EXPONENT = 308;

function grid(module: Module, ends: [number, number], count: number, options: GridOptions, flags = 0): Float64Array {
  ["first", "last"].forEach((name, index) => {
    checkNumber(name, ends[index]);
    if (flags & GridFlag.logarithmic && ends[index] > LARGEST_EXPONENT)
      throw fieldError(name, ends[index], `at most ${LARGEST_EXPONENT}: it is an exponent of 10`);
  });
  checkWhole("count", count, 2, Analysis.points);
  checkOptions("options", options, ["periodic"]);
  return module.borrow(({ reserve }) => {
    const output = reserve(8 * count);
    succeeded(module.exports.pz_grid(...ends, count, flags | (options.periodic ? GridFlag.periodic : 0), output));
    return module.doubles(output, count);
  });
}

export function linspace(
  module: Module,
  first: number,
  last: number,
  count: number,
  options: GridOptions = {},
): Float64Array {
  return grid(module, [first, last], count, options);
}

/** From 10^first to 10^last. */
export function logspace(
  module: Module,
  first: number,
  last: number,
  count: number,
  options: GridOptions = {},
): Float64Array {
  return grid(module, [first, last], count, options, GridFlag.logarithmic);
}
