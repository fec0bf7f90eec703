// Stages that have no frequency response.
import { Limit } from "../../../assembly/abi/constants.js";
import { LARGE_FIELD, StageLimit, StageType } from "../../../assembly/abi/stage-constants.js";
import { rounded } from "../words.js";
import { describeStage } from "./descriptor.js";
import { flag, frequency, level, list, number, positive, whole } from "./field.js";

const MODERATE = { above: -LARGE_FIELD, below: LARGE_FIELD };
const NOT_NEGATIVE = { least: 0, below: LARGE_FIELD };

export const NONLINEAR_STAGES = [
  describeStage({
    type: "median",
    code: StageType.median,
    help: "The median of the last samples, which removes spikes and keeps steps",
    fields: { length: whole("Length", 1, Limit.taps, "samples") },
    example: { length: 5 },
    record: { name: "MedianStage", members: { length: "i32" } },
  }),
  describeStage({
    type: "hysteresis",
    code: StageType.hysteresis,
    help: "Zeroes the start of each run above a threshold",
    fields: {
      // Not a level: in fixed point it is a share of full scale, whatever `fullScale` is.
      threshold: list(number("Threshold"), 1, Limit.channels).with({ perChannel: true }),
      offWindow: list(whole("Off-window", 0, StageLimit.offWindow, "samples"), 1, Limit.channels).with({
        perChannel: true,
      }),
      gate: flag("Zero what is below it too").default(false),
    },
    example: { threshold: 0.25, offWindow: 2 },
    record: {
      name: "HysteresisStage",
      members: {
        thresholds: ["i32", "1, or as many as there are channels"],
        offWindows: ["i32", "likewise"],
        gate: ["u32", "0 or 1"],
      },
      values: "the thresholds, then the off-windows",
    },
    members: ({ threshold, offWindow }) => ({ thresholds: threshold.length, offWindows: offWindow.length }),
    values: ({ threshold, offWindow }) => [...threshold, ...offWindow],
    faults: (_, { channels }) => ({
      badThreshold: ["threshold", `0 or more: one value, or one for each channel (${channels})`],
      badOffWindow: ["offWindow", `one value, or one for each channel (${channels})`],
    }),
    warnings: ({ threshold }, { fullScale }) => (fullScale ? thresholdWarnings(threshold, fullScale) : []),
    comparesLevels: true,
  }),
  describeStage({
    type: "scale",
    code: StageType.scale,
    help: "Multiplies by a factor and adds an offset, as from an ADC's counts to volts",
    fields: { factor: number("Factor", MODERATE).default(1), offset: level("Offset", MODERATE).default(0) },
    example: { factor: 0.5, offset: 0.1 },
    record: { name: "ScaleStage", members: { factor: "f64", offset: "f64" } },
  }),
  describeStage({
    type: "clamp",
    code: StageType.clamp,
    help: "Keeps the signal between two levels",
    fields: { low: level("Low", MODERATE).optional(), high: level("High", MODERATE).optional() },
    example: { low: -0.25, high: 0.25 },
    record: {
      name: "ClampStage",
      members: { low: ["f64", "minus infinity if there is none"], high: ["f64", "infinity if there is none"] },
    },
    members: ({ low = -Infinity, high = Infinity }) => ({ low, high }),
    check: ({ low, high }) => {
      if (low === undefined) return high === undefined ? ["high", "given, unless low is"] : undefined;
      return high !== undefined && high < low ? ["high", `at least ${low}, which is low`] : undefined;
    },
    // With 0 as its only limit, it is a half-wave rectifier.
    rectifies: ({ low, high }) => (low === 0 && high === undefined) || (high === 0 && low === undefined),
    comparesLevels: true,
  }),
  describeStage({
    type: "slew-limit",
    code: StageType.slewLimit,
    help: "Follows the signal, but no faster than a rate",
    fields: {
      rise: positive("Rise", "level/s"),
      fall: positive("Fall", "level/s").optional().with({ hint: "as the rise" }),
    },
    example: { rise: 50 },
    record: { name: "SlewLimitStage", members: { rise: ["f64", "levels a second"], fall: "f64" } },
    members: ({ rise, fall = rise }) => ({ fall }),
  }),
  describeStage({
    type: "hampel",
    code: StageType.hampel,
    help: "Replaces spikes by the median, and passes all other samples as they are",
    fields: {
      length: whole("Length", 1, Limit.taps - 1, "samples").default(7),
      threshold: number("Threshold", { least: 0, most: StageLimit.deviations }).default(3),
    },
    example: { length: 7, threshold: 3 },
    record: { name: "HampelStage", members: { length: ["i32", "odd"], threshold: "f64" } },
    check: ({ length }) => (length % 2 ? undefined : ["length", "odd, so that the window has a middle sample"]),
  }),
  describeStage({
    type: "envelope",
    code: StageType.envelope,
    help: "Follows the signal's magnitude, with one time constant up and another down",
    fields: { attack: number("Attack", NOT_NEGATIVE, "s"), release: number("Release", NOT_NEGATIVE, "s") },
    example: { attack: 0.005, release: 0.05 },
    record: { name: "EnvelopeStage", members: { attack: ["f64", "seconds"], release: "f64" } },
    rectifies: () => true,
  }),
  describeStage({
    type: "rms",
    code: StageType.rms,
    help: "The root mean square of the last samples",
    fields: { length: whole("Length", 1, Limit.averageLength, "samples") },
    example: { length: 20 },
    record: { name: "RmsStage", members: { length: "i32" } },
    rectifies: () => true,
  }),
  describeStage({
    type: "one-euro",
    code: StageType.oneEuro,
    help: "A low-pass whose cutoff rises with the signal's speed: little jitter at rest, and little lag in motion",
    fields: {
      minCutoff: frequency("Cutoff at rest").with({ draggable: false }).default(1),
      beta: number("Beta", NOT_NEGATIVE, "1/level").default(0),
      derivativeCutoff: frequency("Speed cutoff").with({ draggable: false }).default(1),
    },
    example: { minCutoff: 5, beta: 1 },
    record: {
      name: "OneEuroStage",
      members: { minCutoff: "f64", beta: ["f64", "Hz for each level a second"], derivativeCutoff: "f64" },
    },
    faults: (_, { nyquist }) => ({
      badCutoff: ["minCutoff", `above 0 and below ${nyquist}`],
      badFrequency: ["derivativeCutoff", `above 0 and below ${nyquist}`],
      badBeta: ["beta", `below ${LARGE_FIELD} when multiplied by fullScale`],
    }),
  }),
  describeStage({
    type: "nlms",
    code: StageType.nlms,
    help: "Takes out of one channel whatever the next can predict, such as hum; each pair gives one channel",
    fields: {
      taps: whole("Taps", 1, Limit.taps),
      mu: number("Step size", { above: 0, below: 2 }).default(0.1),
      epsilon: number("Epsilon", { least: 1e-30, below: LARGE_FIELD }).default(1e-6),
    },
    // The default epsilon is part of the bits of released specs, but it is too small for a reference that can fade.
    example: { taps: 8, epsilon: 0.03 },
    record: { name: "NlmsStage", members: { taps: "i32", mu: "f64", epsilon: "f64" } },
    mergesPairs: true,
  }),
];

/** Of a fixed-point threshold that is no share of full scale, or that would make sense in the signal's unit too. */
function thresholdWarnings(thresholds: number[], fullScale: number): string[] {
  const doubtful = thresholds.find((value) => value >= 1 || (fullScale !== 1 && value >= fullScale / 128));
  if (doubtful === undefined) return [];
  const meaning = fullScale === 1 ? "is beyond any input" : `stands for ${rounded(doubtful * fullScale)}`;
  const advice =
    fullScale === 1 ? "Divide it by the full scale" : `For a level of ${doubtful}, write ${doubtful / fullScale}`;
  return [`in fixed point the threshold is a share of full scale, so ${doubtful} ${meaning}. ${advice}`];
}
