// FIR designs.
import { Limit } from "../../../assembly/abi/constants.js";
import { FirWindow, RemezResponse, StageLimit, StageType } from "../../../assembly/abi/stage-constants.js";
import { band, cutoff, edgeCountFault } from "./bands.js";
import { describeStage, needs } from "./descriptor.js";
import { choice, frequency, list, number, positive, whole } from "./field.js";
import { firWarnings } from "./fir-warnings.js";
import { remezWarnings } from "./remez-warnings.js";

export const FIR_STAGES = [
  describeStage({
    type: "fir",
    code: StageType.fir,
    help: "A windowed sinc, which delays all frequencies alike",
    fields: {
      band: band.default("lowpass"),
      taps: whole("Taps", 1, Limit.taps),
      cutoff,
      window: choice("Window", FirWindow).default("hamming"),
      beta: number("Beta", { least: 0, most: StageLimit.beta })
        .optional()
        .with({ appliesTo: ({ window }) => window === "kaiser" }),
    },
    needs: needs<{ beta: number } | { window?: Exclude<keyof typeof FirWindow, "kaiser"> }>(),
    example: { taps: 31, cutoff: 100 },
    record: {
      name: "FirStage",
      members: {
        band: ["u32", "a `Band`"],
        taps: "i32",
        window: ["u32", "a `FirWindow`"],
        cutoff: "f64",
        cutoffHigh: "f64",
        beta: "f64",
      },
    },
    check({ band, cutoff, window, beta }) {
      if (window === "kaiser" && beta === undefined) return ["beta", "given for a kaiser window, such as 8.6"];
      if (window !== "kaiser" && beta !== undefined)
        return ["beta", `left out: only a kaiser window has it, not ${window}`];
      return edgeCountFault("cutoff", cutoff, band);
    },
    faults: ({ window }, { nyquist }) => ({
      badTaps: ["taps", `larger: a ${window} window this short leaves nothing of the pass band`],
      needsOddTaps: ["taps", `odd for a filter that passes ${nyquist}`],
    }),
    warnings: (stage, { designAlone, rate }) => firWarnings(stage, () => designAlone().taps ?? [1], rate),
  }),
  describeStage({
    type: "remez",
    code: StageType.remez,
    help: "The least error that so many taps can have, in any bands",
    fields: {
      taps: whole("Taps", 2, StageLimit.remezTaps),
      bands: list(frequency("Band edges").with({ range: { least: 0 } }), 2, 2 * StageLimit.remezBands),
      gains: list(number("Gains"), 1, StageLimit.remezBands),
      weights: list(number("Weights"), 1, StageLimit.remezBands).optional(),
      response: choice("Response", RemezResponse).optional("bandpass"),
    },
    example: { taps: 31, bands: [0, 100, 150, 500], gains: [1, 0] },
    record: {
      name: "RemezStage",
      members: { taps: "i32", bands: "i32" },
      values: "two edges for each band, then a gain for each, then a weight for each",
      tail: { name: "RemezTail", members: { response: ["u32", "a `RemezResponse`"] } },
    },
    members: ({ gains }) => ({ bands: gains.length }),
    values: ({ bands, gains, weights }) => [...bands, ...gains, ...weights!],
    check(stage) {
      const count = stage.bands.length / 2;
      if (!Number.isInteger(count)) return ["bands", "a list of two edges for each band"];
      stage.weights ??= Array<number>(count).fill(1);
      const field = (["gains", "weights"] as const).find((name) => stage[name]!.length !== count);
      return field && [field, `a list of ${count}, one for each band`];
    },
    faults: ({ response, bands, gains }, { nyquist }) => ({
      badField:
        response === "hilbert" && bands[0] === 0 && gains[0] !== 0
          ? ["bands", "above 0 where the gain is not 0: a Hilbert transformer passes nothing at 0 Hz"]
          : ["taps", `even for response=${response} where it passes ${nyquist}; or end the last band below that`],
      needsOddTaps: ["taps", `odd for a filter that passes ${nyquist}`],
      badBands: ["bands", `rising edges from 0 to ${nyquist}, with a gap between bands`],
      badGains: ["gains", "other than 0 in at least one band"],
      badWeights: ["weights", "above 0 in every band"],
      notConverged: [
        "taps",
        "lower for these bands: the design did not converge. Use fewer taps, or narrower and more equal gaps between bands",
      ],
    }),
    warnings: (stage, { designAlone, rate }) => remezWarnings(stage, designAlone().taps!, rate),
  }),
  describeStage({
    type: "savitzky-golay",
    code: StageType.savitzkyGolay,
    help: "Smooths, or takes a derivative, by fitting a polynomial; keeps the height of peaks",
    fields: {
      length: whole("Length", 1, Limit.taps, "samples"),
      degree: whole("Degree", 0, Limit.order),
      derivative: whole("Derivative", 0, Limit.order).default(0),
      delta: positive("Sample spacing", "s")
        .default(1)
        .with({ appliesTo: ({ derivative }) => Boolean(derivative) }),
    },
    example: { length: 11, degree: 3 },
    record: {
      name: "SavitzkyGolayStage",
      members: {
        length: "i32",
        degree: "i32",
        derivative: "i32",
        delta: ["f64", "the spacing of samples that a derivative refers to"],
      },
    },
    faults: ({ length, degree }) => ({
      badDegree: ["degree", `below the length, ${length}`],
      badDerivative: ["derivative", `at most the degree, ${degree}`],
      badDelta: ["delta", "closer to 1: the taps are beyond the range of f64"],
    }),
  }),
];
