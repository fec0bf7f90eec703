// notch and peak: SciPy's iirnotch and iirpeak, which sum to 1.
import { ResonatorStage } from "../abi/stage";
import { StageType } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { cosPi, sinPi, square, tanPi } from "../design/elementary";
import { LEAST_SUM } from "../design/section-gain";
import { checkFrequency, cycles, isPositive, isWhole } from "./checks";
import { addStableSection } from "./pieces";

export function resonatorStage(stage: ResonatorStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  const status = checkFrequency(stage.frequency, Status.badFrequency);
  if (status) return status;
  const frequency = cycles(stage.frequency);
  if (stage.kind == StageType.notch && stage.radius != 0) return notchByRadius(frequency, stage.radius);
  const width = frequency / stage.q;
  if (!isPositive(stage.q) || !(width < 0.5)) return Status.badQ;
  const gain = 1 / (1 + tanPi(width));
  const a1 = -2 * gain * cosPi(2 * frequency);
  const a2 = 2 * gain - 1;
  if (stage.kind == StageType.notch) return addStableSection(gain, a1, gain, a1, a2);
  return addStableSection(1 - gain, 0, gain - 1, a1, a2);
}

/** Poles at the angle of the zeros, and a gain of 1 at 0 Hz. */
function notchByRadius(frequency: f64, radius: f64): Status {
  if (!(radius > 0 && radius < 1)) return Status.badRadius;
  const twiceCosine = 2 * cosPi(2 * frequency);
  if (2 - twiceCosine < LEAST_SUM) return Status.beyondPrecision;
  const gain = radius + square((1 - radius) / (2 * sinPi(frequency)));
  return addStableSection(gain, -gain * twiceCosine, gain, -radius * twiceCosine, square(radius));
}
