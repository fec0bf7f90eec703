import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { checkFrequency, cycles, isModerate, isWhole } from "./checks";


@unmanaged
export class OneEuroStage extends Record {
  minCutoff: f64; // 8
  beta: f64; // 16: Hz for each level a second
  derivativeCutoff: f64; // 24
}

export function oneEuroStage(chain: Chain, stage: OneEuroStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  let status = checkFrequency(chain, stage.minCutoff, Status.badCutoff);
  if (!status) status = checkFrequency(chain, stage.derivativeCutoff, Status.badFrequency);
  if (status) return status;
  if (stage.beta < 0 || !isModerate(stage.beta)) return Status.badBeta;
  chain.startFromFirstSample();
  const values = chain.add(StepKind.OneEuro, 1, 3);
  if (chain.sizing) return Status.ok;
  // As `kernels/one-euro.ts` has them. The cutoffs are in radians a sample.
  const derivativeCutoff = 2 * Math.PI * cycles(chain, stage.derivativeCutoff);
  const minCutoff = 2 * Math.PI * cycles(chain, stage.minCutoff);
  values[0] = derivativeCutoff / (1 + derivativeCutoff);
  values[1] = minCutoff / (1 + minCutoff);
  values[2] = (2 * Math.PI * stage.beta) / (1 + minCutoff);
  return Status.ok;
}
