import { HysteresisStage } from "../abi/stage";
import { StageLimit } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { chain } from "../plan/chain";
import { hasFields, hasValues, valuesOf } from "./checks";

export function hysteresisStage(stage: HysteresisStage): Status {
  if (!hasFields(stage)) return Status.badBlock;
  const channels = chain.channels;
  if (stage.gate > 1) return Status.badOption;
  if (stage.thresholds != 1 && stage.thresholds != channels) return Status.badThreshold;
  if (stage.offWindows != 1 && stage.offWindows != channels) return Status.badOffWindow;
  if (!hasValues(stage, stage.thresholds + stage.offWindows)) return Status.badBlock;
  const values = valuesOf(stage);
  const out = chain.addHysteresis(stage.gate == 1);
  for (let channel = 0; channel < channels; channel++) {
    const threshold = values[min(channel, stage.thresholds - 1)];
    const offWindow = values[stage.thresholds + min(channel, stage.offWindows - 1)];
    if (!(threshold >= 0 && threshold < Infinity)) return Status.badThreshold;
    if (!(offWindow >= 0 && offWindow <= StageLimit.offWindow && offWindow == floor(offWindow)))
      return Status.badOffWindow;
    if (chain.sizing) continue;
    out[2 * channel] = threshold;
    out[2 * channel + 1] = offWindow;
  }
  return Status.ok;
}
