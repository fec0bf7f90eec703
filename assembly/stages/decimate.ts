// rtfilter's downsampler: a Chebyshev low-pass that is 3 dB down at 80 % of the new band.
import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { Band } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { designSections } from "../design/iir";
import { fractionChebyshevPrototype } from "../design/prototypes/chebyshev";
import { prewarp } from "../design/transform";
import { Chain } from "../chain/chain";
import { isBetween, isWhole } from "./checks";
import { addIirSections, scratchPrototype } from "./elements";

/** decimate, interpolate */
@unmanaged
export class RateStage extends Record {
  factor: i32; // 8
  padding: u32; // 12
}

const ORDER = 8;
const RIPPLE_FRACTION = 0.0005;

export function decimateStage(chain: Chain, stage: RateStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.factor, 1, Limit.factor)) return Status.badFactor;
  const sections = addIirSections(chain, Band.lowpass, ORDER);
  const prototype = scratchPrototype(chain, Band.lowpass, ORDER);
  chain.addDownsample(stage.factor);
  if (chain.sizing) return Status.ok;
  fractionChebyshevPrototype(prototype, ORDER, RIPPLE_FRACTION);
  return designSections(sections, prototype, Band.lowpass, prewarp(0.4 / stage.factor), 0);
}
