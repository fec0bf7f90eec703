import { Limit } from "../../assembly/abi/constants.js";
import { Status } from "../../assembly/abi/status.js";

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
  [Status.notNative]: "direct forms and complex samples need f64; give the filter as sos or zpk, with real samples",
  [Status.notStable]: "a pole lies on or outside the unit circle, where only the integrator stage may have one",
  [Status.beyondWords]: "its range of levels, or a pole this close to the unit circle, does not fit 32 bits",
  [Status.badIndex]: "the filter has no tunable stage of that index",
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
