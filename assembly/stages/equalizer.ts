// The formulas of Robert Bristow-Johnson's Audio EQ Cookbook.
import { Record } from "../abi/header";
import { EqualizerShape, StageLimit } from "../abi/stage-constants";
import { Law } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { cosPi, sinPi } from "../design/elementary";
import { LEAST_SUM } from "../design/section-gain";
import { checkFrequency, cycles, isPositive, tailOf } from "./checks";
import { addStableSection } from "./elements";
import { addTuning, isTuned, TuneTail } from "./tuning";


@unmanaged
export class EqualizerStage extends Record {
  shape: u32; // 8: an `EqualizerShape`
  padding: u32; // 12
  frequency: f64; // 16
  q: f64; // 24
  gainDb: f64; // 32
}

export function equalizerStage(chain: Chain, stage: EqualizerStage): Status {
  const tail = tailOf<EqualizerStage, TuneTail>(stage);
  if (!tail) return Status.badBlock;
  if (stage.shape > <u32>EqualizerShape.allpass) return Status.badOption;
  let status = checkFrequency(chain, stage.frequency, Status.badFrequency);
  if (status) return status;
  if (!isPositive(stage.q)) return Status.badQ;
  if (!(abs(stage.gainDb) <= StageLimit.decibels)) return Status.badGainDb;
  if (isTuned<TuneTail>(tail))
    if ((status = addTuning(chain, Law.bilinear, stage.frequency, tail.tune, tail.tuneHigh))) return status;
  const cosine = cosPi(2 * cycles(chain, stage.frequency));
  const alpha = sinPi(2 * cycles(chain, stage.frequency)) / (2 * stage.q);
  const amplitude = Math.exp((stage.gainDb * Math.LN10) / 40);
  const sign = <f64>(<i32>(stage.shape == EqualizerShape.lowshelf) - <i32>(stage.shape == EqualizerShape.highshelf));
  if (sign) return addShelf(chain, sign, sign * cosine, alpha, amplitude);
  const isAllpass = stage.shape == EqualizerShape.allpass;
  const above = isAllpass ? -alpha : alpha * amplitude;
  const below = isAllpass ? alpha : alpha / amplitude;
  return addRatio(chain, 1 + above, -2 * cosine, 1 - above, 1 + below, -2 * cosine, 1 - below);
}

/** A high shelf is a low shelf in −z, which `sign` = −1 and a negated cosine give. A call would overflow wasm3's stack. */
@inline function addShelf(chain: Chain, sign: f64, cosine: f64, alpha: f64, amplitude: f64): Status {
  const sum = amplitude + 1;
  const difference = amplitude - 1;
  const damping = 2 * sqrt(amplitude) * alpha;
  return addRatio(
    chain,
    amplitude * (sum - difference * cosine + damping),
    amplitude * (difference - sum * cosine) * 2 * sign,
    amplitude * (sum - difference * cosine - damping),
    sum + difference * cosine + damping,
    (difference + sum * cosine) * -2 * sign,
    sum + difference * cosine - damping,
  );
}


@inline function addRatio(chain: Chain, b0: f64, b1: f64, b2: f64, a0: f64, a1: f64, a2: f64): Status {
  // A deep cut takes the zeros as close to the circle as a boost takes the poles.
  if (!(min(b0 + b2 - abs(b1), abs(b0 - b2)) > LEAST_SUM * abs(b0))) return Status.beyondPrecision;
  return addStableSection(chain, b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0);
}
