// Second-order sections that are set by a frequency and a width.
import { EqualizerShape, StageLimit, StageType } from "../../../assembly/abi/stage-constants.js";
import { band } from "./bands.js";
import { describeStage, type Fault, needs, type Place } from "./descriptor.js";
import { choice, frequency, number, whole } from "./field.js";
import type { RecordLayout } from "./record.js";
import { checkTune, tune, TUNE_MEMBERS, TUNE_TAIL, tuneFaults } from "./tuning.js";

const RESONATOR: RecordLayout = {
  name: "ResonatorStage",
  members: { frequency: "f64", q: "f64", radius: ["f64", "of a notch's poles, in place of `q`"] },
  tail: {
    name: "ResonatorTail",
    members: {
      harmonics: ["i32", "of a notch; 0 means 1"],
      depth: ["f64", "of a notch, in dB; 0 means a null"],
      ...TUNE_MEMBERS,
    },
  },
};

const centre = frequency("Frequency");
const q = number("Q", { above: 0 });

function resonatorFaults(
  stage: { frequency: number; q?: number; harmonics?: number; tune?: number | number[] },
  place: Place,
): Record<"badQ" | "badField" | "badTune", Fault> {
  const { frequency, harmonics = 1 } = stage;
  const { rate, nyquist } = place;
  const width = harmonics > 1 ? "the last width, harmonics·frequency/q," : "the width frequency/q";
  let most = harmonics;
  while (most > 1 && 2 * most * frequency >= rate) most--;
  return {
    ...tuneFaults(stage, place, stage.q),
    badQ: ["q", `above 0, and ${width} must be below ${nyquist}`],
    badField: ["harmonics", `at most ${most}, so that each multiple of ${frequency} Hz is below ${nyquist}`],
  };
}

export const SECOND_ORDER_STAGES = [
  describeStage({
    type: "notch",
    code: StageType.notch,
    help: "Removes one frequency and its harmonics, such as mains hum",
    fields: {
      frequency: centre,
      q: q.optional(),
      radius: number("Pole radius", { above: 0, below: 1 }).optional(),
      harmonics: whole("Harmonics", 1, StageLimit.harmonics).optional(1),
      depth: number("Depth", { above: 0, most: StageLimit.decibels }, "dB").optional(),
      tune: tune.with({ appliesTo: ({ radius }) => radius === undefined }),
    },
    check: (stage) => checkTune(stage, stage.radius !== undefined && "of a notch given by its radius; give q"),
    forms: [["q"], ["radius"]],
    example: { frequency: 50, q: 30 },
    record: RESONATOR,
    faults: resonatorFaults,
  }),
  describeStage({
    type: "peak",
    code: StageType.peak,
    help: "Passes one frequency",
    fields: { frequency: centre, q, tune },
    check: checkTune,
    example: { frequency: 100, q: 5 },
    record: RESONATOR,
    faults: resonatorFaults,
  }),
  describeStage({
    type: "biquad",
    code: StageType.biquad,
    help: "One section of any band, set by its frequency and Q",
    fields: { band: band.default("lowpass"), frequency: centre, q: q.default(Math.SQRT1_2), tune },
    check: checkTune,
    faults: tuneFaults,
    example: { frequency: 100 },
    record: {
      name: "BiquadStage",
      members: { band: ["u32", "a `Band`"], frequency: "f64", q: "f64" },
      tail: TUNE_TAIL,
    },
  }),
  describeStage({
    type: "equalizer",
    code: StageType.equalizer,
    help: "Boosts or cuts a band or a shelf, or turns only the phase",
    fields: {
      shape: choice("Shape", EqualizerShape).default("peaking"),
      frequency: centre,
      q: q.default(Math.SQRT1_2),
      gainDb: number("Gain", { least: -StageLimit.decibels, most: StageLimit.decibels }, "dB")
        .optional()
        .with({ appliesTo: ({ shape }) => shape !== "allpass" }),
      tune,
    },
    needs: needs<{ gainDb: number } | { shape: "allpass" }>(),
    example: { frequency: 100, gainDb: 6 },
    record: {
      name: "EqualizerStage",
      members: { shape: ["u32", "an `EqualizerShape`"], frequency: "f64", q: "f64", gainDb: "f64" },
      tail: TUNE_TAIL,
    },
    faults: tuneFaults,
    check: ({ shape, gainDb, ...stage }) =>
      shape !== "allpass" && gainDb === undefined
        ? ["gainDb", `given, in dB, for the shape ${shape}`]
        : checkTune(stage),
    warnings: ({ shape, gainDb }) => (shape === "allpass" && gainDb ? ["gainDb has no effect on an allpass"] : []),
  }),
];
