import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { areFinite, hasFields, hasValues, isBetween, valuesOf } from "./checks";

/** Followed by b0 b1 b2 a0 a1 a2 for each section. */
@unmanaged
export class SosStage extends Record {
  sections: i32; // 8
  padding: u32; // 12
}

/** The sections stay in the caller's order. */
export function sosStage(chain: Chain, stage: SosStage): Status {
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
