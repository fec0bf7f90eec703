import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isWhole } from "./checks";

/** y[n] = y[n−1] + x[n]/sampleRate */
export function integratorStage(chain: Chain, stage: Record): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (chain.sampleRate == 0) return Status.needsSampleRate;
  if (chain.native) {
    const factor = chain.add(StepKind.Integrator, 1, 1);
    if (!chain.sizing) factor[0] = 1 / chain.sampleRate;
    return Status.ok;
  }
  const section = chain.addSections(1);
  if (!chain.sizing) section.set(1 / chain.sampleRate, 0, 0, -1, 0);
  return Status.ok;
}
