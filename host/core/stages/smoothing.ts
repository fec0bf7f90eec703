// Averages, one-pole filters and the integrator.
import { Limit } from "../../../assembly/abi/constants.js";
import { Band, RcMethod, StageType } from "../../../assembly/abi/stage-constants.js";
import { describeStage, needs } from "./descriptor.js";
import { choice, frequency, list, number, whole } from "./field.js";
import { checkTune, tune, TUNE_MEMBERS, tuneFaults } from "./tuning.js";

export const SMOOTHING_STAGES = [
  describeStage({
    type: "moving-average",
    code: StageType.movingAverage,
    help: "The mean of the last samples, or their weighted sum",
    fields: {
      length: whole("Length", 1, Limit.averageLength, "samples").optional(),
      weights: list(number("Weights, oldest first"), 1, Limit.taps).optional(),
    },
    needs: needs<{ length: number } | { weights: NonNullable<unknown> }>(),
    example: { length: 8 },
    record: {
      name: "MovingAverageStage",
      members: { length: "i32", weighted: "u32" },
      values: "`length` weights, oldest first, if `weighted` is 1",
    },
    members: ({ length, weights }) => ({ length: weights?.length ?? length, weighted: weights ? 1 : 0 }),
    values: ({ weights }) => weights ?? [],
    check({ length, weights }) {
      if (!weights) return length === undefined ? ["length", "given, unless weights are"] : undefined;
      if ((length ?? weights.length) === weights.length) return undefined;
      return ["length", `${weights.length}, the number of weights, or left out`];
    },
  }),
  describeStage({
    type: "exponential",
    code: StageType.exponential,
    help: "Moves the output a share of the way to each input",
    fields: { alpha: number("Alpha", { above: 0, most: 1 }) },
    example: { alpha: 0.1 },
    record: { name: "ExponentialStage", members: { alpha: "f64" } },
  }),
  describeStage({
    type: "rc",
    code: StageType.rc,
    help: "One pole, as of a resistor and a capacitor",
    fields: {
      band: choice("Band", { lowpass: Band.lowpass, highpass: Band.highpass }).optional("lowpass"),
      cutoff: frequency("Cutoff"),
      method: choice("Method", RcMethod).default("exact"),
      tune,
    },
    check: checkTune,
    faults: tuneFaults,
    example: { cutoff: 20 },
    record: {
      name: "RcStage",
      members: { method: ["u32", "an `RcMethod`"], cutoff: "f64" },
      tail: { name: "RcTail", members: { band: ["u32", "a `Band`: low-pass or high-pass"], ...TUNE_MEMBERS } },
    },
  }),
  describeStage({
    type: "integrator",
    code: StageType.integrator,
    help: "The running sum over time",
    fields: {},
    example: {},
    record: { name: "Record", members: {} },
  }),
];
