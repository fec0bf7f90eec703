import { Limit } from "../abi/constants";
import { SosStage } from "../abi/stage";
import { Status } from "../abi/status";
import { chain } from "../plan/chain";
import { areFinite, hasFields, hasValues, isBetween, valuesOf } from "./checks";

/** The sections stay in the caller's order. */
export function sosStage(stage: SosStage): Status {
  if (!hasFields(stage)) return Status.badBlock;
  const count = stage.sections;
  if (!isBetween(count, 1, Limit.sections)) return Status.badLength;
  if (!hasValues(stage, 6 * count)) return Status.badBlock;
  if (!areFinite(valuesOf(stage), 6 * count)) return Status.badCoefficient;
  const sections = chain.addSections(count);
  for (let index = 0; index < count; index++) {
    const row = valuesOf(stage).from(6 * index);
    const a0 = row[3];
    if (a0 == 0) return Status.zeroLeadingCoefficient;
    if (!chain.sizing) sections.at(index).set(row[0] / a0, row[1] / a0, row[2] / a0, row[4] / a0, row[5] / a0);
  }
  return Status.ok;
}
