// notch and peak: SciPy's iirnotch and iirpeak, which sum to 1.
import { Record } from "../abi/header";
import { StageLimit, StageType } from "../abi/stage-constants";
import { Law } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { cosPi, sinPi, square, tanPi } from "../design/elementary";
import { LEAST_SUM } from "../design/section-gain";
import { checkFrequency, cycles, isBetween, isLoss, isPositive, tailOf } from "./checks";
import { addStableSection } from "./elements";
import { addTuning, isTuned, lastTuning } from "./tuning";

/** notch, peak */
@unmanaged
export class ResonatorStage extends Record {
  frequency: f64; // 8
  q: f64; // 16
  radius: f64; // 24: of a notch's poles, in place of `q`
}


@unmanaged
class ResonatorTail {
  harmonics: i32; // of a notch; 0 means 1
  padding: u32;
  depth: f64; // of a notch, in dB; 0 means a null
  tune: f64; // in Hz; both 0 if the stage is fixed
  tuneHigh: f64;
}

export function resonatorStage(chain: Chain, stage: ResonatorStage): Status {
  const tail = tailOf<ResonatorStage, ResonatorTail>(stage);
  if (!tail) return Status.badBlock;
  let status = checkFrequency(chain, stage.frequency, Status.badFrequency);
  if (status) return status;
  const isNotch = stage.kind == StageType.notch;
  if (!isBetween(tail.harmonics, 0, isNotch ? StageLimit.harmonics : 0)) return Status.badField;
  if (tail.depth != 0) if (!isNotch || !isLoss(tail.depth)) return Status.badField;
  const harmonics = max(tail.harmonics, 1);
  status = checkFrequency(chain, harmonics * stage.frequency, Status.badField);
  if (!status) if (isTuned<ResonatorTail>(tail)) status = tuneResonator(chain, stage, tail);
  for (let multiple = 1; multiple <= harmonics && !status; multiple++) {
    const frequency = cycles(chain, multiple * stage.frequency);
    if (isNotch && stage.radius != 0) status = addByRadius(chain, frequency, stage.radius, tail.depth);
    else status = addByQ(chain, stage, frequency, tail.depth);
  }
  return status;
}


@inline function tuneResonator(chain: Chain, stage: ResonatorStage, tail: ResonatorTail): Status {
  if (stage.radius != 0) return Status.badTune;
  if (!isPositive(stage.q)) return Status.badQ;
  const status = addTuning(chain, Law.resonator, stage.frequency, tail.tune, tail.tuneHigh, stage.q);
  if (status || chain.sizing) return status;
  const isNotch = stage.kind == StageType.notch;
  lastTuning(chain).direct = <f64>isNotch;
  lastTuning(chain).resonant = !isNotch ? 1 : tail.depth ? Math.expm1((-tail.depth * Math.LN10) / 20) : -1;
  return Status.ok;
}


@inline function addByQ(chain: Chain, stage: ResonatorStage, frequency: f64, depth: f64): Status {
  const width = frequency / stage.q;
  if (!isPositive(stage.q) || !(width < 0.5)) return Status.badQ;
  const gain = 1 / (1 + tanPi(width));
  const a1 = -2 * gain * cosPi(2 * frequency);
  const a2 = 2 * gain - 1;
  if (stage.kind == StageType.notch) return addNotch(chain, gain, a1, a1, a2, depth);
  return addStableSection(chain, 1 - gain, 0, gain - 1, a1, a2);
}

/** Poles at the angle of the zeros, and a gain of 1 at 0 Hz. */
function addByRadius(chain: Chain, frequency: f64, radius: f64, depth: f64): Status {
  if (!(radius > 0 && radius < 1)) return Status.badRadius;
  const twiceCosine = 2 * cosPi(2 * frequency);
  if (2 - twiceCosine < LEAST_SUM) return Status.beyondPrecision;
  const gain = radius + square((1 - radius) / (2 * sinPi(frequency)));
  return addNotch(chain, gain, -gain * twiceCosine, -radius * twiceCosine, square(radius), depth);
}

/** The notch N, whose b2 is its b0; with a depth, N + A·(1 − N), where A = 10^(−depth/20). */
@inline function addNotch(chain: Chain, b0: f64, b1: f64, a1: f64, a2: f64, depth: f64): Status {
  if (depth == 0) return addStableSection(chain, b0, b1, b0, a1, a2);
  const left = Math.exp((-depth * Math.LN10) / 20);
  return addStableSection(chain, b0 + left * (1 - b0), b1 + left * (a1 - b1), b0 + left * (a2 - b0), a1, a2);
}
