// The formulas of Robert Bristow-Johnson's Audio EQ Cookbook.
import { EqualizerStage } from "../abi/stage";
import { EqualizerShape, StageLimit } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { cosPi, sinPi } from "../design/elementary";
import { LEAST_SUM } from "../design/section-gain";
import { checkFrequency, cycles, isPositive, isWhole } from "./checks";
import { addStableSection } from "./pieces";

export function equalizerStage(stage: EqualizerStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (stage.shape > <u32>EqualizerShape.allpass) return Status.badOption;
  const status = checkFrequency(stage.frequency, Status.badFrequency);
  if (status) return status;
  if (!isPositive(stage.q)) return Status.badQ;
  if (!(abs(stage.gainDb) <= StageLimit.decibels)) return Status.badGainDb;
  const cosine = cosPi(2 * cycles(stage.frequency));
  const alpha = sinPi(2 * cycles(stage.frequency)) / (2 * stage.q);
  const amplitude = Math.exp((stage.gainDb * Math.LN10) / 40);
  if (stage.shape == EqualizerShape.lowshelf) return addShelf(1, cosine, alpha, amplitude);
  if (stage.shape == EqualizerShape.highshelf) return addShelf(-1, -cosine, alpha, amplitude);
  const isAllpass = stage.shape == EqualizerShape.allpass;
  const above = isAllpass ? -alpha : alpha * amplitude;
  const below = isAllpass ? alpha : alpha / amplitude;
  return addRatio(1 + above, -2 * cosine, 1 - above, 1 + below, -2 * cosine, 1 - below);
}

/** A high shelf is a low shelf in −z, which `sign` = −1 and a negated cosine give. */
function addShelf(sign: f64, cosine: f64, alpha: f64, amplitude: f64): Status {
  const sum = amplitude + 1;
  const difference = amplitude - 1;
  const damping = 2 * sqrt(amplitude) * alpha;
  return addRatio(
    amplitude * (sum - difference * cosine + damping),
    amplitude * (difference - sum * cosine) * 2 * sign,
    amplitude * (sum - difference * cosine - damping),
    sum + difference * cosine + damping,
    (difference + sum * cosine) * -2 * sign,
    sum + difference * cosine - damping,
  );
}

function addRatio(b0: f64, b1: f64, b2: f64, a0: f64, a1: f64, a2: f64): Status {
  // A deep cut takes the zeros as close to the circle as a boost takes the poles.
  if (!(min(b0 + b2 - abs(b1), abs(b0 - b2)) > LEAST_SUM * abs(b0))) return Status.beyondPrecision;
  return addStableSection(b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0);
}
