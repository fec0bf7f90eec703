// FilterGen's filters, with its numbers and conventions.
import * as z from "zod";
import { Limit } from "../../../assembly/abi/constants.js";
import { FilterGenType, StageLimit, StageType } from "../../../assembly/abi/stage-constants.js";
import { describeStage } from "./descriptor.js";
import { choice, type Draft, Field, frequency, number, whole } from "./field.js";

type Name = keyof typeof FilterGenType;

const LAST_TYPE = FilterGenType.DH_IIR_CHEBYSHEV2_BANDSTOP;

const byName = choice("Type", FilterGenType);
const byNumberOrName = z.union(
  [whole("Type", 0, LAST_TYPE).schema, byName.schema],
  `a whole number from 0 to ${LAST_TYPE}, or a name such as DH_IIR_BUTTERWORTH_LOWPASS`,
);

function nameOf({ filterType }: Draft): string {
  return String(typeof filterType === "number" ? FilterGenType[filterType] : filterType);
}

function hasOrder(stage: Draft): boolean {
  return !/NO_FILTER|IIR_EXPONENTIAL/.test(nameOf(stage));
}

function orderRange(name: string): string {
  let most = Limit.taps - 1;
  if (name === "DH_FIR_BRICKWALL_BANDPASS") most >>= 1;
  if (name.includes("IIR")) most = Limit.order;
  return `from ${/FIR.*LOWPASS/.test(name) ? 0 : 1} to ${most}`;
}

const onlyFor = (names: RegExp): { appliesTo: (stage: Draft) => boolean } => ({
  appliesTo: (stage) => names.test(nameOf(stage)),
});

export const FILTERGEN_STAGES = [
  describeStage({
    type: "filtergen",
    code: StageType.filtergen,
    help: "One of FilterGen's types, with its conventions",
    fields: {
      filterType: new Field<number | Name, number | Name, "required">(byName.facts, byNumberOrName, "required"),
      order: whole("Order", 0, Limit.taps - 1)
        .optional()
        .with({ appliesTo: hasOrder }),
      cutoffLow: frequency("Cutoff")
        .optional()
        .with(onlyFor(/IIR|BRICKWALL|EXPONENTIAL/)),
      cutoffHigh: frequency("Upper cutoff").optional().with(onlyFor(/BAND/)),
      ripple: number("Ripple, negative", undefined, "dB")
        .optional()
        .with(onlyFor(/CHEBYSHEV/)),
    },
    // A form takes its first ripple from here, since the positive one of the other stages would be refused.
    example: { filterType: "DH_IIR_CHEBYSHEV_LOWPASS", order: 4, cutoffLow: 100, ripple: -1 },
    record: {
      name: "FilterGenStage",
      members: {
        filterType: ["u32", "a `FilterGenType`"],
        order: "i32",
        cutoffLow: "f64",
        cutoffHigh: "f64",
        ripple: ["f64", "negative dB"],
      },
    },
    check: (stage) =>
      hasOrder(stage) && stage.order === undefined ? ["order", `given for ${nameOf(stage)}`] : undefined,
    faults(stage, { rate, nyquist }) {
      const name = nameOf(stage);
      const { cutoffLow = 0 } = stage;
      return {
        badOrder: ["order", `${orderRange(name)} for ${name}`],
        needsOddTaps: ["order", `even for ${name}: with an odd order it cannot have linear phase`],
        badCutoff: name.includes("EXPONENTIAL")
          ? ["cutoffLow", `above 0 and at most ${rate} Hz, the sample rate`]
          : [cutoffLow > 0 && cutoffLow < rate / 2 ? "cutoffHigh" : "cutoffLow", `above 0 and below ${nyquist}`],
        swappedCutoff: ["cutoffHigh", `above cutoffLow, ${cutoffLow} Hz`],
        badRipple: ["ripple", `below 0 and at least -${StageLimit.decibels} dB: FilterGen's ripple is negative`],
      };
    },
  }),
];
