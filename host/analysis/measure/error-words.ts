import { type Format, FULL_SCALE } from "../../core/samples.js";
import { decibels, rounded } from "../../core/words.js";
import type { FormatError } from "./trial.js";

const UNMEASURED = "the filter is too large, or lowers the rate too far, for its error to be measured";

const GROWTH_WORDS = { time: "grows with time", signal: "can grow on some signals" };
const GROWTH_MARKS = { time: " (grows)", signal: " (can grow)" };

/** The error in one sentence. */
export function describeError(error: FormatError): string {
  if (error.frames === 0) return UNMEASURED;
  const [ratio, worst, headroom] = errorCells({ ...error, growth: null });
  return `signal to error ${ratio}, worst measured error ${worst} of full scale${growthClause(error)}, headroom ${headroom}`;
}

/** In the unit in which the limits of `precision=native` are stated. */
export function describeWorstError(error: FormatError, format: Format): string {
  const { worstError, frames } = error;
  if (frames === 0) return "an error that cannot be measured";
  const size =
    format === "q15"
      ? `${rounded(worstError * FULL_SCALE.q15, 2)} LSB`
      : `${decibels(20 * Math.log10(worstError), 1)} of full scale`;
  const measured = worstError === 0 ? "no error on the test signals" : `a measured error of ${size}`;
  return `${measured}${caveats(error)}`;
}

/** For the head of a C file. */
export function describeErrorAgainstF64(error: FormatError): string {
  const { worstError, frames } = error;
  if (frames === 0) return UNMEASURED;
  const size = worstError === 0 ? "none" : `${decibels(20 * Math.log10(worstError), 0)} of full scale`;
  return `${size}, measured against f64${caveats(error)}`;
}

function caveats(error: FormatError): string {
  return (error.settled ? "" : " before it has settled") + growthClause(error);
}

function growthClause({ growth }: FormatError): string {
  return growth ? ` (the error ${GROWTH_WORDS[growth]})` : "";
}

/** The ratio of signal to error, the worst error and the headroom. */
export function errorCells(error: FormatError): string[] {
  const { signalToErrorDb, worstError, headroomDb, frames, settled, growth } = error;
  if (frames === 0) return ["unmeasured", "unmeasured", "unmeasured"];
  const ratio = signalToErrorDb === Infinity ? "exact" : decibels(signalToErrorDb, 1) + (settled ? "" : " (unsettled)");
  const worst = worstError === 0 ? "0" : worstError.toExponential(1);
  return [ratio, worst + (growth ? GROWTH_MARKS[growth] : ""), decibels(headroomDb, 1)];
}
