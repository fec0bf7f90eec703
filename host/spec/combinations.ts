// Which fields of a stage go together.
import { FilterGenType } from "../../assembly/abi/stage-constants.js";
import { PolezeroError } from "../errors.js";
import { fieldError, show } from "./messages.js";
import { filterGenNumber, type CheckedStage, type FamilyStage } from "./stages.js";

type Edges = number | [number, number];

const BY_ORDER = ["order", "cutoff"];
const BY_LIMITS = ["passband", "stopband", "ripple", "attenuation"];

/** The sets of fields that can describe a stage; it must have exactly one of them. */
const FORMS: Partial<Record<CheckedStage["type"], string[][]>> = {
  butterworth: [BY_ORDER, BY_LIMITS, ["coefficient"]],
  chebyshev1: [[...BY_ORDER, "ripple"], BY_LIMITS, [...BY_ORDER, "rippleFraction"]],
  chebyshev2: [[...BY_ORDER, "attenuation"], BY_LIMITS],
  elliptic: [[...BY_ORDER, "ripple", "attenuation"], BY_LIMITS],
  notch: [["q"], ["radius"]],
};

/** Checks the stage at `path`, and fills in the defaults that depend on other fields. */
export function checkCombination(stage: CheckedStage, path: string): void {
  checkForm(stage, path);
  switch (stage.type) {
    case "butterworth":
    case "chebyshev1":
    case "chebyshev2":
    case "elliptic":
      return checkFamily(stage, path);
    case "bessel":
      return checkEdgeCount(stage.cutoff, stage.band, `${path}.cutoff`);
    case "analytic-bandpass":
      return checkEdgeCount(stage.cutoff, "bandpass", `${path}.cutoff`);
    case "fir":
      if (stage.window === "kaiser" && stage.beta === undefined)
        throw fieldError(`${path}.beta`, undefined, "given for a kaiser window, such as 8.6");
      if (stage.window !== "kaiser" && stage.beta !== undefined)
        throw fieldError(`${path}.beta`, stage.beta, `left out: only a kaiser window has it, not ${stage.window}`);
      return checkEdgeCount(stage.cutoff, stage.band, `${path}.cutoff`);
    case "equalizer":
      if (stage.shape !== "allpass" && stage.gainDb === undefined)
        throw fieldError(`${path}.gainDb`, undefined, `given, in dB, for the shape ${stage.shape}`);
      return;
    case "remez": {
      const count = stage.bands.length / 2;
      if (!Number.isInteger(count)) throw fieldError(`${path}.bands`, stage.bands, "a list of two edges for each band");
      stage.weights ??= Array<number>(count).fill(1);
      for (const field of ["gains", "weights"] as const)
        if (stage[field]!.length !== count)
          throw fieldError(`${path}.${field}`, stage[field], `a list of ${count}, one for each band`);
      return;
    }
    case "filtergen": {
      const type = filterGenNumber(stage);
      const hasOrder = type !== FilterGenType.DH_NO_FILTER && type !== FilterGenType.DH_IIR_EXPONENTIAL_LOWPASS;
      if (hasOrder && stage.order === undefined)
        throw fieldError(`${path}.order`, undefined, `given for ${FilterGenType[type]}`);
      return;
    }
    case "moving-average":
      if (stage.length === undefined && !stage.weights)
        throw fieldError(`${path}.length`, undefined, "given, unless weights are");
      if (stage.weights && (stage.length ?? stage.weights.length) !== stage.weights.length)
        throw fieldError(`${path}.length`, stage.length, `${stage.weights.length}, the number of weights, or left out`);
  }
}

function checkForm(stage: CheckedStage, path: string): void {
  const forms = FORMS[stage.type];
  if (!forms) return;
  const values: Record<string, unknown> = stage;
  const given = [...new Set(forms.flat())].filter((field) => values[field] !== undefined);
  const shared = (form: string[]): number => form.filter((field) => given.includes(field)).length;
  const [form] = forms.toSorted((first, second) => shared(second) - shared(first));
  const extra = given.find((field) => !form.includes(field));
  const field = extra ?? form.find((field) => !given.includes(field));
  if (!field) return;
  const clash = extra ? `, which does not go with ${form.filter((field) => given.includes(field)).join(", ")}` : "";
  const choices = forms.map((fields) => fields.join(", ")).join("; or ");
  throw new PolezeroError(`${path}.${field} is ${show(values[field])}${clash}; ${stage.type} takes ${choices}`, {
    field: `${path}.${field}`,
  });
}

function checkFamily(stage: FamilyStage, path: string): void {
  const { cutoff, passband, stopband } = stage;
  if (passband !== undefined && stopband !== undefined) {
    stage.band ??= impliedBand(passband, stopband);
    checkEdgeCount(passband, stage.band, `${path}.passband`);
    return checkEdgeCount(stopband, stage.band, `${path}.stopband`);
  }
  stage.band ??= "lowpass";
  if (cutoff !== undefined) checkEdgeCount(cutoff, stage.band, `${path}.cutoff`);
  else if (hasTwoEdges(stage.band))
    throw fieldError(`${path}.band`, stage.band, "lowpass or highpass when a coefficient is given");
}

function impliedBand(passband: Edges, stopband: Edges): NonNullable<FamilyStage["band"]> {
  const passesLow = [passband].flat()[0] <= [stopband].flat()[0];
  if (typeof passband === "number") return passesLow ? "lowpass" : "highpass";
  return passesLow ? "bandstop" : "bandpass";
}

function hasTwoEdges(band: string): boolean {
  return band === "bandpass" || band === "bandstop";
}

function checkEdgeCount(edges: Edges, band: string, field: string): void {
  if (Array.isArray(edges) === hasTwoEdges(band)) return;
  throw fieldError(
    field,
    edges,
    `${hasTwoEdges(band) ? "two frequencies, [low, high]," : "one frequency"} for a ${band}`,
  );
}
