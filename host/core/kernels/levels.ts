// The nonlinear kernels that work on levels. In fixed point, their steps show levels as shares of full scale.
import { StepKind } from "../../../assembly/abi/kernels.js";
import type { Decoding, KernelDescriptor, OfKind } from "./descriptor.js";
import type { StepRecord } from "./records.js";

/** Rates and smoothing factors are for one sample. */
export type LevelStep =
  | { kind: "scale"; factor: number; offset: number }
  | { kind: "clamp"; low?: number; high?: number }
  | { kind: "slew-limit"; rise: number; fall: number }
  /** `limit` is the threshold times 1.4826. */
  | { kind: "hampel"; length: number; limit: number }
  | { kind: "envelope"; attackAlpha: number; releaseAlpha: number }
  | { kind: "rms"; length: number }
  /** With u = beta·|speed|, y moves by (alpha + u)/(1 + u) of x - y. */
  | { kind: "one-euro"; alpha: number; beta: number; derivativeAlpha: number }
  | { kind: "nlms"; length: number; mu: number; epsilon: number };

/** Of a recursion's state in words. */
const SUM_FRACTION_BITS = 30;
/** What a recursion counts as its span. */
const TIME_CONSTANTS = 4;

/** The number that stands for full scale within the step and after it. */
const scaleOf = ({ scaleBits }: StepRecord, { floats, fullScale }: Decoding): number =>
  floats ? fullScale : 2 ** scaleBits;

/** A word is followed by its shift. */
const factorAt = ({ floats, values }: Decoding, index: number, fractionBits = 0): number =>
  floats ? values[index] : values[index] / 2 ** (fractionBits + values[index + 1]);

const alphaAt = (decoding: Decoding, index: number): number => factorAt(decoding, index, SUM_FRACTION_BITS);

export const LEVEL_KERNELS = {
  [StepKind.Scale]: {
    name: "scale",
    linear: false,
    span: () => 0,
    decode: (record, decoding) => ({
      kind: "scale",
      factor: (factorAt(decoding, 0) * decoding.fullScale) / scaleOf(record, decoding),
      offset: decoding.values[2] / scaleOf(record, decoding),
    }),
  },
  [StepKind.Clamp]: {
    name: "clamp",
    linear: false,
    span: () => 0,
    decode: (record, decoding) => {
      const [low, high] = decoding.values;
      const end = decoding.floats ? Infinity : 2 ** 31;
      return {
        kind: "clamp",
        ...(low > -end && { low: low / scaleOf(record, decoding) }),
        ...(high < end - 1 && { high: high / scaleOf(record, decoding) }),
      };
    },
  },
  [StepKind.SlewLimit]: {
    name: "slew-limit",
    linear: false,
    span: ({ rise, fall }: OfKind<LevelStep, "slew-limit">) => 1 / Math.min(rise, fall),
    decode: (record, decoding) => {
      const scale = scaleOf(record, decoding) * (decoding.floats ? 1 : 2 ** SUM_FRACTION_BITS);
      const [rise, fall] = [0, 2].map((at) => (decoding.values[at] * 2 ** decoding.values[at + 1]) / scale);
      return { kind: "slew-limit", rise, fall };
    },
  },
  [StepKind.Hampel]: {
    name: "hampel",
    linear: false,
    span: (step: OfKind<LevelStep, "hampel">) => step.length,
    work: (step: OfKind<LevelStep, "hampel">) => 2 * step.length,
    decode: ({ count }, decoding) => ({ kind: "hampel", length: count, limit: factorAt(decoding, 0) }),
  },
  [StepKind.Envelope]: {
    name: "envelope",
    linear: false,
    span: (step: OfKind<LevelStep, "envelope">) => TIME_CONSTANTS / Math.min(step.attackAlpha, step.releaseAlpha),
    decode: (_, decoding) => ({
      kind: "envelope",
      attackAlpha: alphaAt(decoding, 0),
      releaseAlpha: alphaAt(decoding, 2),
    }),
  },
  [StepKind.Rms]: {
    name: "rms",
    linear: false,
    span: (step: OfKind<LevelStep, "rms">) => step.length,
    work: () => 40,
    decode: ({ count }) => ({ kind: "rms", length: count }),
  },
  [StepKind.OneEuro]: {
    name: "one-euro",
    linear: false,
    span: (step: OfKind<LevelStep, "one-euro">) => TIME_CONSTANTS / step.alpha,
    decode: (record, decoding) => ({
      kind: "one-euro",
      alpha: alphaAt(decoding, 2),
      // In words, the speed is halved and u has 30 fraction bits.
      beta: factorAt(decoding, 4, SUM_FRACTION_BITS + 1) * scaleOf(record, decoding),
      derivativeAlpha: alphaAt(decoding, 0),
    }),
  },
  [StepKind.Nlms]: {
    name: "nlms",
    linear: false,
    span: (step: OfKind<LevelStep, "nlms">) => step.length,
    work: (step: OfKind<LevelStep, "nlms">) => 0.5 * step.length,
    decode: ({ count }, { values: [mu, epsilon] }) => ({ kind: "nlms", length: count, mu, epsilon }),
  },
} satisfies Partial<Record<StepKind, KernelDescriptor<LevelStep>>>;
