// The field, value and limit behind each status that a stage can return.
import { Limit } from "../../assembly/abi/constants.js";
import { FilterGenType, StageLimit } from "../../assembly/abi/stage-constants.js";
import { Status } from "../../assembly/abi/status.js";
import { PolezeroError } from "../errors.js";
import { fieldError, show } from "./messages.js";
import { rateAtStage } from "./rates.js";
import type { CheckedSpec } from "./schema.js";
import { filterGenNumber, type CheckedStage, type StageOf } from "./stages.js";

/** A field, which may end in indices, and the words that finish "it must be ...". */
type Fault = [field: string, limit: string];

const STOPBAND_PLACES: Record<string, string> = {
  lowpass: "above",
  highpass: "below",
  bandpass: "outside",
  bandstop: "inside",
};

export function explainStage(status: Status, spec: CheckedSpec, index: number): PolezeroError | undefined {
  const stage = spec.stages[index];
  const path = `stages[${index}]`;
  const rate = rateAtStage(spec, index);
  if (status === Status.beyondPrecision) return precisionError(stage, path, rate);
  const nyquist = `${rate / 2} Hz, half the sample rate${rate === spec.sampleRate ? "" : " at this stage"}`;
  const fault =
    stage.type === "filtergen"
      ? filterGenFault(status, stage, rate, nyquist)
      : faultOf(status, stage, nyquist, spec.channels);
  if (!fault) return undefined;
  const [field, limit] = fault;
  const value = field.match(/\w+/g)!.reduce((parent: unknown, key) => (parent as Record<string, unknown>)[key], stage);
  return fieldError(`${path}.${field}`, Array.isArray(value) && value.length === 1 ? value[0] : value, limit);
}

function faultOf(status: Status, stage: CheckedStage, nyquist: string, channels: number): Fault | undefined {
  const fields: Record<string, unknown> = stage;
  const inBand = `above 0 and below ${nyquist}`;
  const edges = (field: string): Fault => [field, inBand + (Array.isArray(fields[field]) ? ", the lower first" : "")];
  const perChannel = `one value, or one for each channel (${channels})`;
  switch (status) {
    case Status.badCutoff:
      return ["cutoff", inBand];
    case Status.swappedCutoff:
      return ["cutoff", "[low, high], with low below high"];
    case Status.badPassband:
      return edges("passband");
    case Status.badStopband:
      return edges("stopband");
    case Status.badTransition:
      return [
        "stopband",
        `${STOPBAND_PLACES[fields.band as string]} the passband, ${show(fields.passband)}, for a ${fields.band}`,
      ];
    case Status.orderTooHigh:
      return [
        "stopband",
        `further from the passband, ${show(fields.passband)}: these limits need an order above ${Limit.order}. ` +
          `Or allow more ripple or less attenuation${stage.type === "elliptic" ? "" : ", or use elliptic"}`,
      ];
    case Status.badRipple:
      if (fields.rippleFraction !== undefined) return ["rippleFraction", "from 0 to 0.2928, which is 3 dB"];
      return ["ripple", `above 0 and at most ${StageLimit.decibels} dB`];
    case Status.badAttenuation: {
      const least = fields.ripple === undefined ? "0" : `the ripple, ${fields.ripple} dB,`;
      return ["attenuation", `above ${least} and at most ${StageLimit.decibels} dB`];
    }
    case Status.badFrequency:
      return ["frequency", inBand];
    case Status.badQ:
    case Status.badRadius:
      if (fields.radius !== undefined) return ["radius", "above 0 and below 1"];
      if (stage.type === "equalizer") return ["q", "above 0"];
      return ["q", `above 0, and the width frequency/q must be below ${nyquist}`];
    case Status.badGainDb:
      return ["gainDb", `from -${StageLimit.decibels} to ${StageLimit.decibels} dB`];
    case Status.badTaps:
      return ["taps", `larger: a ${fields.window} window this short leaves nothing of the pass band`];
    case Status.needsOddTaps:
      return ["taps", `odd for a filter that passes ${nyquist}`];
    case Status.badBeta:
      return ["beta", `from 0 to ${StageLimit.beta}`];
    case Status.badBands:
      return ["bands", `rising edges from 0 to ${nyquist}, with a gap between bands`];
    case Status.badGains:
      return ["gains", "other than 0 in at least one band"];
    case Status.badWeights:
      return ["weights", "above 0 in every band"];
    case Status.notConverged:
      return [
        "taps",
        "lower for these bands: the design did not converge. Use fewer taps, or narrower and more equal gaps between bands",
      ];
    case Status.badDegree:
      return ["degree", `below the length, ${fields.length}`];
    case Status.badDerivative:
      return ["derivative", `at most the degree, ${fields.degree}`];
    case Status.badDelta:
      return ["delta", "closer to 1: the taps are beyond the range of f64"];
    case Status.badCoefficient:
      return stage.type === "butterworth" ? ["coefficient", "above 0"] : undefined;
    case Status.zeroLeadingCoefficient: {
      const field = stage.type === "sos" ? `sections[${stage.sections.findIndex((row) => row[3] === 0)}][3]` : "a[0]";
      return [field, "other than 0: it is a0, which divides the other coefficients"];
    }
    case Status.badAlpha:
      return ["alpha", "above 0 and at most 1"];
    case Status.badThreshold:
      return ["threshold", `0 or more: ${perChannel}`];
    case Status.badOffWindow:
      return ["offWindow", perChannel];
  }
}

function filterGenFault(status: Status, stage: StageOf<"filtergen">, rate: number, nyquist: string): Fault | undefined {
  const type = filterGenNumber(stage);
  const name = FilterGenType[type];
  switch (status) {
    case Status.badOrder: {
      let most = Limit.taps - 1;
      if (type === FilterGenType.DH_FIR_BRICKWALL_BANDPASS) most >>= 1;
      if (name.includes("IIR")) most = Limit.order;
      return ["order", `from ${/FIR.*LOWPASS/.test(name) ? 0 : 1} to ${most} for ${name}`];
    }
    case Status.needsOddTaps:
      return ["order", `even for ${name}: with an odd order it cannot have linear phase`];
    case Status.badCutoff:
      if (name.includes("EXPONENTIAL")) return ["cutoffLow", `above 0 and at most ${rate} Hz, the sample rate`];
      return [
        stage.cutoffLow! > 0 && stage.cutoffLow! < rate / 2 ? "cutoffHigh" : "cutoffLow",
        `above 0 and below ${nyquist}`,
      ];
    case Status.swappedCutoff:
      return ["cutoffHigh", `above cutoffLow, ${stage.cutoffLow} Hz`];
    case Status.badRipple:
      return ["ripple", `below 0 and at least -${StageLimit.decibels} dB: FilterGen's ripple is negative`];
  }
}

function precisionError(stage: CheckedStage, path: string, rate: number): PolezeroError {
  const given = Object.entries(stage).filter(([, value]) => typeof value === "number" || Array.isArray(value));
  const values = given.map(([field, value]) => `${field} ${show(value)}`).join(", ");
  if (stage.type === "sos" || stage.type === "transfer" || stage.type === "zpk")
    return new PolezeroError(`${path}, ${stage.type} with ${values}, has coefficients too large for f64`, {
      field: path,
    });
  return new PolezeroError(
    `${path}, ${stage.type} with ${values}${rate ? ` at ${rate} Hz` : ""}, is beyond 64-bit precision: rounding ` +
      "would put its poles on the unit circle or spoil its response. Move its frequencies away from 0, from half " +
      "the sample rate and from each other (decimate first for a very low one), or make it less sharp",
    { field: path },
  );
}
