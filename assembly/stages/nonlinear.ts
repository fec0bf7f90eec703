// The stages that have no frequency response.
import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { StepFlag, StepKind } from "../abi/kernels";
import { StageLimit, StageType } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { hasFields, hasValues, isBetween, isWhole, valuesOf } from "./checks";
import { clampStage, ClampStage } from "./clamp";
import { envelopeStage, EnvelopeStage } from "./envelope";
import { hampelStage, HampelStage } from "./hampel";
import { nlmsStage, NlmsStage } from "./nlms";
import { oneEuroStage, OneEuroStage } from "./one-euro";
import { rmsStage, RmsStage } from "./rms";
import { scaleStage, ScaleStage } from "./scale";
import { slewLimitStage, SlewLimitStage } from "./slew-limit";

export function nonlinearStage(chain: Chain, record: Record): Status {
  switch (record.kind) {
    case StageType.median:
      return medianStage(chain, changetype<MedianStage>(record));
    case StageType.hysteresis:
      return hysteresisStage(chain, changetype<HysteresisStage>(record));
    case StageType.clamp:
      return clampStage(chain, changetype<ClampStage>(record));
    case StageType.scale:
      return scaleStage(chain, changetype<ScaleStage>(record));
    case StageType.slewLimit:
      return slewLimitStage(chain, changetype<SlewLimitStage>(record));
    case StageType.hampel:
      return hampelStage(chain, changetype<HampelStage>(record));
    case StageType.envelope:
      return envelopeStage(chain, changetype<EnvelopeStage>(record));
    case StageType.rms:
      return rmsStage(chain, changetype<RmsStage>(record));
    case StageType.oneEuro:
      return oneEuroStage(chain, changetype<OneEuroStage>(record));
    case StageType.nlms:
      return nlmsStage(chain, changetype<NlmsStage>(record));
  }
  return Status.unknownType;
}


@unmanaged
class MedianStage extends Record {
  length: i32; // 8
  padding: u32; // 12
}

function medianStage(chain: Chain, stage: MedianStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.length, 1, Limit.taps)) return Status.badLength;
  chain.add(StepKind.Median, stage.length, 0);
  return Status.ok;
}

/** Followed by the thresholds, then the off-windows. */
@unmanaged
class HysteresisStage extends Record {
  thresholds: i32; // 8: 1, or as many as there are channels
  offWindows: i32; // 12: likewise
  gate: u32; // 16: 0 or 1
  padding: u32; // 20
}

function hysteresisStage(chain: Chain, stage: HysteresisStage): Status {
  if (!hasFields(stage)) return Status.badBlock;
  const channels = chain.channels;
  if (stage.gate > 1) return Status.badOption;
  if (stage.thresholds != 1 && stage.thresholds != channels) return Status.badThreshold;
  if (stage.offWindows != 1 && stage.offWindows != channels) return Status.badOffWindow;
  if (!hasValues(stage, stage.thresholds + stage.offWindows)) return Status.badBlock;
  const values = valuesOf(stage);
  // For each channel its threshold (in fixed point, 1 is full scale), then its off-window.
  const out = chain.add(StepKind.Hysteresis, channels, 2 * channels, stage.gate ? StepFlag.gate : 0);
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
