import { Limit } from "../../assembly/abi/constants.js";
import { StageLimit } from "../../assembly/abi/stage-constants.js";
import type { Module } from "../core/module.js";
import { fieldError } from "../core/messages.js";
import { succeeded } from "../core/stream.js";
import { checkNumber, checkWhole } from "./arguments.js";

/** order + 1 coefficients each, in ascending powers of s. */
export interface AnalogFilter {
  b: Float64Array;
  a: Float64Array;
}

const HALF_POWER_DB = 10 * Math.LN2 * Math.LOG10E;

/** The analog Butterworth low-pass that loses `loss` dB at 1 rad/s. */
export function butterworthPrototype(module: Module, order: number, loss = HALF_POWER_DB): AnalogFilter {
  checkWhole("order", order, 1, Limit.order);
  checkNumber("loss", loss);
  if (loss <= 0 || loss > StageLimit.decibels)
    throw fieldError("loss", loss, `above 0 and at most ${StageLimit.decibels} dB`);
  return module.borrow(({ reserve }) => {
    const output = reserve(8 * (order + 1));
    succeeded(module.exports.pz_butterworth_prototype(order, loss, output));
    const a = module.doubles(output, order + 1);
    return { b: a.slice().fill(0, 1), a };
  });
}
