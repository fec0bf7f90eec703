// Turns the module's statuses into messages.
import { Status } from "../../../assembly/abi/status.js";
import { PolezeroError } from "../errors.js";
import { describeStatus } from "../status.js";
import { explainStage } from "./explain-stage.js";
import { fieldError } from "../messages.js";
import { descriptorOf } from "../stages/index.js";
import { channelsAtStage } from "./rates.js";
import type { CheckedSpec } from "./schema.js";

/** Names the field, its value and the limit. `failedStage` is an index, or -1; `status` may have either sign. */
export function explainStatus(status: number, spec: CheckedSpec, failedStage: number): PolezeroError {
  const code: Status = Math.abs(status);
  const stage = spec.stages[failedStage];
  if (code === Status.badComplex) {
    const cause = spec.complex ? "complex samples" : "complex coefficients";
    return fieldError("format", spec.format, `f64 or f32 for ${cause}`);
  }
  if (code === Status.silent)
    return new PolezeroError(
      `the filter is silent in ${spec.format}: its whole output rounds to zero. Use a wider format, or more gain`,
      { field: "format" },
    );
  if ([Status.notNative, Status.notStable, Status.beyondWords].includes(code)) return nativeError(code, spec);
  if (code === Status.badGain) return fieldError("gain", spec.gain, `within the range of ${spec.format}`);
  if (!stage) return new PolezeroError(describeStatus(code));
  const field = `stages[${failedStage}]`;
  if (code === Status.needsSampleRate)
    return fieldError("sampleRate", undefined, `given in Hz (--rate on the command line) for ${field}, ${stage.type}`);
  if (code === Status.needsRealSamples) return complexError(spec, failedStage);
  if (code === Status.badFormat) return fieldError("format", spec.format, `f64 or f32 for ${field}, ${stage.type}`);
  if (code === Status.badChannels) {
    const multiple = (2 * spec.channels) / channelsAtStage(spec, failedStage);
    const pairs = `${field}, ${stage.type}, which takes them in pairs of a signal and its reference`;
    return fieldError(
      "channels",
      spec.channels,
      `${multiple === 2 ? "even" : `a multiple of ${multiple}`} for ${pairs}`,
    );
  }
  return (
    explainStage(code, spec, failedStage) ??
    new PolezeroError(`${field}, ${stage.type}: ${describeStatus(code)}`, { field })
  );
}

function nativeError(code: Status, { format, stages }: CheckedSpec): PolezeroError {
  const refusal = `this filter cannot run with native precision in ${format}`;
  // Another precision would only let such a stage run away.
  for (const [index, stage] of stages.entries()) {
    const cause = descriptorOf(stage).causeOfInstability?.(stage);
    const field = `stages[${index}]`;
    if (cause) return new PolezeroError(`${refusal}: ${field}, ${stage.type}, is unstable. ${cause}`, { field });
  }
  // A tunable filter is native at `auto` too.
  const other = stages.some((each) => "tune" in each && each.tune) ? "wide" : "auto";
  const cause = describeStatus(code).replace(/ \(status \d+\)$/, "");
  return new PolezeroError(`${refusal}: ${cause}. precision=${other} works in f64`, { field: "precision" });
}

function complexError({ stages }: CheckedSpec, failedStage: number): PolezeroError {
  const merging = stages.slice(0, failedStage + 1).findIndex((stage) => descriptorOf(stage).mergesPairs);
  const index = merging < 0 ? failedStage : merging;
  const { type } = stages[index];
  const cause = "works on real samples, so it cannot take complex ones";
  const field = `stages[${index}]`;
  return new PolezeroError(`${field}, ${type}, ${merging < 0 ? cause : "cannot be part of a complex filter"}`, {
    field,
  });
}
