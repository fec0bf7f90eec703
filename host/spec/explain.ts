// Turns the module's statuses into messages.
import { Limit } from "../../assembly/abi/constants.js";
import { Status } from "../../assembly/abi/status.js";
import { PolezeroError } from "../errors.js";
import { explainStage } from "./explain-stage.js";
import { fieldError } from "./messages.js";
import type { CheckedSpec } from "./schema.js";

const DESCRIPTIONS: Partial<Record<Status, string>> = {
  [Status.error]: "the call failed",
  [Status.nullArgument]: "an address is null",
  [Status.notSetUp]: "the filter is not set up",
  [Status.unknownType]: "the module does not know a type of stage or step",
  [Status.outOfMemory]: "the buffer is too small for the filter",
  [Status.badAddress]: "a buffer is outside the module's memory",
  [Status.overlappingBuffers]: "two buffers overlap",
  [Status.badBlock]: "the block is damaged",
  [Status.badVersion]: "the block is of a version that the module does not read",
  [Status.needsDesign]: "this module cannot design; it needs a finished block",
  [Status.tooLarge]:
    `the filter is too large: the limits are ${Limit.bytes / 2 ** 20} MiB of memory, ` +
    `and interpolation by ${Limit.growth} in all`,
  [Status.silent]: "the filter would give nothing but zeros",
  [Status.needsSampleRate]: "a stage names a frequency, but there is no sample rate",
  [Status.beyondPrecision]: "rounded to 64 bits, the coefficients would be unstable or miss the design",
  [Status.zeroLeadingCoefficient]: "a0 is 0",
};

/** For where no spec is at hand. `status` may have either sign. */
export function describeStatus(status: number): string {
  const code: Status = Math.abs(status);
  const words = Status[code]?.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return `${DESCRIPTIONS[code] ?? words ?? "an unknown failure"} (status ${code})`;
}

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
  if (code === Status.badGain) return fieldError("gain", spec.gain, `within the range of ${spec.format}`);
  if (!stage) return new PolezeroError(describeStatus(code));
  const field = `stages[${failedStage}]`;
  if (code === Status.needsSampleRate)
    return fieldError("sampleRate", undefined, `given in Hz (--rate on the command line) for ${field}, ${stage.type}`);
  if (code === Status.needsRealSamples)
    return new PolezeroError(`${field}, ${stage.type}, compares samples, so it cannot take complex ones`, { field });
  return (
    explainStage(code, spec, failedStage) ??
    new PolezeroError(`${field}, ${stage.type}: ${describeStatus(code)}`, { field })
  );
}
