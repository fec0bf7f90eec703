// The field, value and limit behind each status that a stage can return.
import { Status } from "../../../assembly/abi/status.js";
import { PolezeroError } from "../errors.js";
import { show } from "../messages.js";
import { COEFFICIENT_STAGES } from "../stages/coefficients.js";
import type { Fault } from "../stages/descriptor.js";
import { type CheckedStage, descriptorOf } from "../stages/index.js";
import { faultError } from "./check-stage.js";
import { channelsAtStage, rateAtStage } from "./rates.js";
import type { CheckedSpec } from "./schema.js";

export function explainStage(status: Status, spec: CheckedSpec, index: number): PolezeroError | undefined {
  const stage = spec.stages[index];
  const path = `stages[${index}]`;
  const rate = rateAtStage(spec, index);
  if (status === Status.beyondPrecision) return precisionError(stage, path, rate);
  const nyquist = `${rate / 2} Hz, half the sample rate${rate === spec.sampleRate ? "" : " at this stage"}`;
  const faults: Partial<Record<string, Fault>> = {
    badCutoff: ["cutoff", `above 0 and below ${nyquist}`],
    swappedCutoff: ["cutoff", "[low, high], with low below high"],
    badFrequency: ["frequency", `above 0 and below ${nyquist}`],
    ...descriptorOf(stage).faults?.(stage, { rate, channels: channelsAtStage(spec, index), nyquist }),
  };
  const fault = faults[Status[status]];
  return fault && faultError(fault, stage, path);
}

function precisionError(stage: CheckedStage, path: string, rate: number): PolezeroError {
  const given = Object.entries(stage).filter(([, value]) => typeof value === "number" || Array.isArray(value));
  const values = given.map(([field, value]) => `${field} ${show(value)}`).join(", ");
  if (COEFFICIENT_STAGES.some(({ type }) => type === stage.type))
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
