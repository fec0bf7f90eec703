import { Record } from "../abi/header";
import { StepKind } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { isModerate, isWhole } from "./checks";


@unmanaged
export class EnvelopeStage extends Record {
  attack: f64; // 8: seconds
  release: f64; // 16
}

export function envelopeStage(chain: Chain, stage: EnvelopeStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (chain.sampleRate == 0) return Status.needsSampleRate;
  if (min(stage.attack, stage.release) < 0 || !isModerate(stage.attack) || !isModerate(stage.release))
    return Status.badField;
  const values = chain.add(StepKind.Envelope, 1, 2);
  if (chain.sizing) return Status.ok;
  // A time of 0, of either sign, gives 1.
  values[0] = -Math.expm1(-1 / abs(stage.attack * chain.sampleRate));
  values[1] = -Math.expm1(-1 / abs(stage.release * chain.sampleRate));
  return Status.ok;
}
