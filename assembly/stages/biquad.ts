// The low-pass, high-pass, band-pass and notch of Robert Bristow-Johnson's Audio EQ Cookbook.
import { Record } from "../abi/header";
import { Band } from "../abi/stage-constants";
import { Law } from "../abi/kernels";
import { Status } from "../abi/status";
import { Chain } from "../chain/chain";
import { cosPi, sinPi } from "../design/elementary";
import { checkFrequency, cycles, isPositive, tailOf } from "./checks";
import { addStableSection } from "./elements";
import { addTuning, isTuned, TuneTail } from "./tuning";


@unmanaged
export class BiquadStage extends Record {
  band: u32; // 8: a `Band`
  padding: u32; // 12
  frequency: f64; // 16
  q: f64; // 24
}

export function biquadStage(chain: Chain, stage: BiquadStage): Status {
  const tail = tailOf<BiquadStage, TuneTail>(stage);
  if (!tail) return Status.badBlock;
  if (stage.band > <u32>Band.bandstop) return Status.badBand;
  let status = checkFrequency(chain, stage.frequency, Status.badFrequency);
  if (status) return status;
  if (!isPositive(stage.q)) return Status.badQ;
  if (isTuned<TuneTail>(tail))
    if ((status = addTuning(chain, Law.bilinear, stage.frequency, tail.tune, tail.tuneHigh))) return status;
  const halfTurns = 2 * cycles(chain, stage.frequency);
  const alpha = sinPi(halfTurns) / (2 * stage.q);
  const a1 = (-2 * cosPi(halfTurns)) / (1 + alpha);
  const a2 = (1 - alpha) / (1 + alpha);
  // Taking the numerator from the rounded poles keeps the gain 1 in the pass band.
  if (stage.band == Band.bandpass) return addStableSection(chain, (1 - a2) / 2, 0, (a2 - 1) / 2, a1, a2);
  if (stage.band == Band.bandstop) return addStableSection(chain, (1 + a2) / 2, a1, (1 + a2) / 2, a1, a2);
  const sign: f64 = stage.band == Band.lowpass ? 1 : -1;
  const b0 = (1 + sign * a1 + a2) / 4;
  return addStableSection(chain, b0, 2 * sign * b0, b0, a1, a2);
}
