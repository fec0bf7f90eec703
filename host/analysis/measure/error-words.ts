import { type Format, FULL_SCALE } from "../../core/samples.js";
import { decibels, rounded } from "../../core/words.js";
import type { FormatError } from "./trial.js";

/** The error in one sentence. */
export function describeError(error: FormatError): string {
  if (error.frames === 0) return "the rate falls too far for the error to be measured";
  const [ratio, worst, headroom] = errorCells(error);
  return `signal to error ${ratio}, worst error ${worst} of full scale, headroom ${headroom}`;
}

/** In the unit in which the limits of `precision=native` are stated. */
export function describeWorstError({ worstError, frames, settled }: FormatError, format: Format): string {
  if (frames === 0) return "an error that cannot be measured at so low an output rate";
  if (worstError === 0) return "no error on the test signal";
  const size =
    format === "q15"
      ? `${rounded(worstError * FULL_SCALE.q15, 2)} LSB`
      : `${decibels(20 * Math.log10(worstError), 1)} of full scale`;
  return `a worst error of ${size}${settled ? "" : " before it has settled"}`;
}

/** The ratio of signal to error, the worst error and the headroom. */
export function errorCells({ signalToErrorDb, worstError, headroomDb, frames, settled }: FormatError): string[] {
  if (frames === 0) return ["unmeasured", "unmeasured", "unmeasured"];
  const ratio = worstError === 0 ? "exact" : decibels(signalToErrorDb, 1) + (settled ? "" : " (unsettled)");
  return [ratio, worstError === 0 ? "0" : worstError.toExponential(1), decibels(headroomDb, 1)];
}
