import { Record } from "../abi/header";
import { Status } from "../abi/status";
import { chain } from "../plan/chain";
import { isWhole } from "./checks";

/** y[n] = y[n−1] + x[n]/sampleRate */
export function integratorStage(stage: Record): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (chain.sampleRate == 0) return Status.needsSampleRate;
  const section = chain.addSections(1);
  if (!chain.sizing) section.set(1 / chain.sampleRate, 0, 0, -1, 0);
  return Status.ok;
}
