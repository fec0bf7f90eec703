// The fields of each stage type. Limits that depend on the design, or on the sample rate, are the module's to check.
import { z } from "zod";
import { Limit } from "../../assembly/abi/constants.js";
import {
  Band,
  BesselNorm,
  EqualizerShape,
  FilterGenType,
  FirWindow,
  RcMethod,
  StageLimit,
  TransferForm,
} from "../../assembly/abi/stage-constants.js";
import { complexNumber, edges, flag, list, nameIn, number, positive, whole } from "./fields.js";

function stage<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> {
  return z.strictObject({ type: z.literal(type), ...shape });
}

const band = nameIn(Band);
const order = whole(1, Limit.order);
const factor = whole(1, Limit.factor);
const roots = list(complexNumber, 0, 2 * Limit.sections).default([]);
const lastFilterGenType = FilterGenType.DH_IIR_CHEBYSHEV2_BANDSTOP;

/** Which of these go together is in `combinations.ts`. */
const family = {
  band: band.optional(),
  order: order.optional(),
  cutoff: edges.optional(),
  passband: edges.optional(),
  stopband: edges.optional(),
  ripple: number.optional(),
  attenuation: number.optional(),
};

const STAGES = [
  stage("butterworth", { ...family, coefficient: number.optional() }),
  stage("chebyshev1", { ...family, rippleFraction: number.optional() }),
  stage("chebyshev2", family),
  stage("elliptic", family),
  stage("bessel", { band: band.default("lowpass"), order, cutoff: edges, norm: nameIn(BesselNorm).default("phase") }),
  stage("notch", { frequency: number, q: number.optional(), radius: number.optional() }),
  stage("peak", { frequency: number, q: number }),
  stage("equalizer", {
    shape: nameIn(EqualizerShape).default("peaking"),
    frequency: number,
    q: number.default(Math.SQRT1_2),
    gainDb: number.optional(),
  }),
  stage("fir", {
    band: band.default("lowpass"),
    taps: whole(1, Limit.taps),
    cutoff: edges,
    window: nameIn(FirWindow).default("hamming"),
    beta: number.optional(),
  }),
  stage("remez", {
    taps: whole(2, StageLimit.remezTaps),
    bands: list(number, 2, 2 * StageLimit.remezBands),
    gains: list(number, 1, StageLimit.remezBands),
    weights: list(number, 1, StageLimit.remezBands).optional(),
  }),
  stage("savitzky-golay", {
    length: whole(1, Limit.taps),
    degree: whole(0, Limit.order),
    derivative: whole(0, Limit.order).default(0),
    delta: positive.default(1),
  }),
  stage("sos", { sections: list(list(number, 6, 6, "numbers: b0 b1 b2 a0 a1 a2"), 1, Limit.sections, "rows") }),
  stage("transfer", {
    b: list(complexNumber, 1, Limit.taps),
    a: list(complexNumber, 0, Limit.taps).default([]),
    form: nameIn(TransferForm).default("auto"),
  }),
  stage("zpk", { zeros: roots, poles: roots, gain: number.default(1) }),
  stage("moving-average", {
    length: whole(1, Limit.averageLength).optional(),
    weights: list(number, 1, Limit.taps).optional(),
  }),
  stage("exponential", { alpha: number }),
  stage("rc", { cutoff: number, method: nameIn(RcMethod).default("exact") }),
  stage("median", { length: whole(1, Limit.taps) }),
  stage("hysteresis", {
    threshold: list(number, 1, Limit.channels),
    offWindow: list(whole(0, StageLimit.offWindow), 1, Limit.channels),
    gate: flag.default(false),
  }),
  stage("integrator", {}),
  stage("analytic-bandpass", { order, cutoff: edges }),
  stage("decimate", { factor }),
  stage("interpolate", { factor }),
  stage("filtergen", {
    filterType: z.union(
      [whole(0, lastFilterGenType), nameIn(FilterGenType)],
      `a whole number from 0 to ${lastFilterGenType}, or a name such as DH_IIR_BUTTERWORTH_LOWPASS`,
    ),
    order: whole(0, Limit.taps - 1).optional(),
    cutoffLow: number.optional(),
    cutoffHigh: number.optional(),
    ripple: number.optional(),
  }),
] as const;

/** A stage as users write it. */
export type Stage = z.input<(typeof STAGES)[number]>;
/** A stage with its defaults filled in. */
export type CheckedStage = z.output<(typeof STAGES)[number]>;
export type StageOf<Type extends Stage["type"]> = Extract<CheckedStage, { type: Type }>;
export type FamilyStage = StageOf<"butterworth" | "chebyshev1" | "chebyshev2" | "elliptic">;

export const STAGE_SCHEMAS = new Map<string, z.ZodObject>(STAGES.map((schema) => [schema.shape.type.value, schema]));

export function filterGenNumber({ filterType }: StageOf<"filtergen">): FilterGenType {
  return typeof filterType === "number" ? filterType : FilterGenType[filterType];
}
