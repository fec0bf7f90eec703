// The classic IIR families.
import { Limit } from "../../../assembly/abi/constants.js";
import { BesselNorm, IirForm, StageLimit, StageType } from "../../../assembly/abi/stage-constants.js";
import { show } from "../messages.js";
import { band, cutoff, edgeCountFault, hasTwoEdges } from "./bands.js";
import { type Checked, describeStage, type Descriptor, type Fault } from "./descriptor.js";
import { choice, edges, number, pair, whole } from "./field.js";
import type { RecordLayout } from "./record.js";
import { checkTune, tune, TUNE_TAIL, tuneFaults } from "./tuning.js";

const RECORD: RecordLayout = {
  name: "IirStage",
  members: {
    band: ["u32", "a `Band`"],
    order: "i32",
    form: ["u32", "an `IirForm`"],
    norm: ["u32", "a `BesselNorm`"],
    cutoff: ["f64", "the only edge, or the lower of two"],
    cutoffHigh: "f64",
    ripple: ["f64", "dB"],
    attenuation: ["f64", "dB"],
    stopband: "f64",
    stopbandHigh: "f64",
  },
  tail: TUNE_TAIL,
};

const BY_ORDER = ["order", "cutoff"] as const;
export const BY_LIMITS = ["passband", "stopband", "ripple", "attenuation"] as const;
const LOSS = { above: 0, most: StageLimit.decibels };
const STOPBAND_PLACES = { lowpass: "above", highpass: "below", bandpass: "outside", bandstop: "inside" };

const order = whole("Order", 1, Limit.order);

const iirTune = tune.with({ appliesTo: ({ cutoff }) => typeof cutoff === "number" });

function checkIirTune(stage: { cutoff?: number | number[]; tune?: number | number[] }): Fault | undefined {
  return checkTune(
    stage,
    typeof stage.cutoff !== "number" && "unless the stage is a lowpass or highpass with a cutoff",
  );
}

const fields = {
  band: band.optional("lowpass"),
  order: order.optional(),
  cutoff: cutoff.optional(),
  passband: edges("Pass-band edge").optional(),
  stopband: edges("Stop-band edge").optional(),
  ripple: number("Ripple", LOSS, "dB").optional(),
  attenuation: number("Attenuation", LOSS, "dB").optional(),
  tune: iirTune,
};

type FamilyStage = Checked<typeof fields> & { type?: string; coefficient?: number; rippleFraction?: number };

/** What the four families with a lowest order share. */
const family: Pick<Descriptor<FamilyStage>, "record" | "check" | "members" | "faults"> = {
  record: RECORD,
  check(stage) {
    const { cutoff, passband, stopband } = stage;
    const tuneFault = checkIirTune(stage);
    if (tuneFault) return tuneFault;
    if (passband !== undefined && stopband !== undefined) {
      stage.band ??= impliedBand(passband, stopband);
      return edgeCountFault("passband", passband, stage.band) ?? edgeCountFault("stopband", stopband, stage.band);
    }
    stage.band ??= "lowpass";
    if (cutoff !== undefined) return edgeCountFault("cutoff", cutoff, stage.band);
    return hasTwoEdges(stage.band) ? ["band", "lowpass or highpass when a coefficient is given"] : undefined;
  },
  members(stage) {
    const [cutoff, cutoffHigh] = pair(stage.cutoff ?? stage.passband ?? stage.coefficient);
    return { form: formOf(stage), cutoff, cutoffHigh, ripple: stage.ripple ?? stage.rippleFraction };
  },
  faults(stage, place) {
    const { nyquist } = place;
    const edgesFault = (field: "passband" | "stopband"): Fault => [
      field,
      `above 0 and below ${nyquist}${Array.isArray(stage[field]) ? ", the lower first" : ""}`,
    ];
    const passband = `the passband, ${show(stage.passband)}`;
    return {
      ...tuneFaults(stage, place),
      badPassband: edgesFault("passband"),
      badStopband: edgesFault("stopband"),
      badTransition: ["stopband", `${STOPBAND_PLACES[stage.band!]} ${passband}, for a ${stage.band}`],
      orderTooHigh: [
        "stopband",
        `further from ${passband}: these limits need an order above ${Limit.order}. ` +
          `Or allow more ripple or less attenuation${stage.type === "elliptic" ? "" : ", or use elliptic"}`,
      ],
      badRipple: ["rippleFraction", "from 0 to 0.2928, which is 3 dB"],
      badAttenuation: ["attenuation", `above the ripple, ${stage.ripple} dB, and at most ${StageLimit.decibels} dB`],
    };
  },
};

function impliedBand(passband: number | number[], stopband: number | number[]): keyof typeof STOPBAND_PLACES {
  const passesLow = [passband].flat()[0] <= [stopband].flat()[0];
  if (typeof passband === "number") return passesLow ? "lowpass" : "highpass";
  return passesLow ? "bandstop" : "bandpass";
}

function formOf({ passband, coefficient, rippleFraction }: FamilyStage): IirForm {
  if (passband !== undefined) return IirForm.lowestOrder;
  if (coefficient !== undefined) return IirForm.coefficient;
  return rippleFraction === undefined ? IirForm.order : IirForm.rippleFraction;
}

export const butterworth = describeStage({
  ...family,
  type: "butterworth",
  code: StageType.butterworth,
  help: "The flattest pass band, with half power at the cutoff",
  fields: { ...fields, coefficient: number("Coefficient", { above: 0 }).optional() },
  forms: [BY_ORDER, BY_LIMITS, ["coefficient"]],
  example: { order: 4, cutoff: 100 },
});

export const IIR_STAGES = [
  butterworth,
  describeStage({
    ...family,
    type: "chebyshev1",
    code: StageType.chebyshev1,
    help: "A steeper edge, for some ripple in the pass band",
    fields: {
      ...fields,
      rippleFraction: number("Ripple, as a share")
        .optional()
        .with({ range: { least: 0, most: 1 - Math.SQRT1_2 } }),
    },
    forms: [[...BY_ORDER, "ripple"], BY_LIMITS, [...BY_ORDER, "rippleFraction"]],
    example: { order: 4, cutoff: 100, ripple: 1 },
  }),
  describeStage({
    ...family,
    type: "chebyshev2",
    code: StageType.chebyshev2,
    help: "A flat pass band, and a set attenuation from the cutoff on",
    fields,
    forms: [[...BY_ORDER, "attenuation"], BY_LIMITS],
    example: { order: 4, cutoff: 100, attenuation: 40 },
  }),
  describeStage({
    ...family,
    type: "elliptic",
    code: StageType.elliptic,
    help: "The steepest edge for its order, with ripple in both bands",
    fields,
    forms: [[...BY_ORDER, "ripple", "attenuation"], BY_LIMITS],
    example: { order: 4, cutoff: 100, ripple: 1, attenuation: 40 },
  }),
  describeStage({
    type: "bessel",
    code: StageType.bessel,
    help: "An even delay, which keeps the shape of a pulse",
    fields: {
      band: band.default("lowpass"),
      order,
      cutoff,
      norm: choice("Norm", BesselNorm).default("phase"),
      tune: iirTune,
    },
    example: { order: 4, cutoff: 100 },
    record: RECORD,
    check: (stage) => edgeCountFault("cutoff", stage.cutoff, stage.band) ?? checkIirTune(stage),
    faults: tuneFaults,
  }),
  describeStage({
    type: "analytic-bandpass",
    code: StageType.analyticBandpass,
    help: "A band's positive frequencies, as complex samples whose magnitude is the envelope",
    fields: { order, cutoff },
    example: { order: 4, cutoff: [100, 200] },
    record: { name: "AnalyticBandpassStage", members: { order: "i32", cutoff: "f64", cutoffHigh: "f64" } },
    check: (stage) => edgeCountFault("cutoff", stage.cutoff, "bandpass"),
  }),
];
