// rtfilter's downsampler: a Chebyshev low-pass that is 3 dB down at 80 % of the new band.
import { Limit } from "../abi/constants";
import { RateStage } from "../abi/stage";
import { Band } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { designSections } from "../design/iir";
import { fractionChebyshevPrototype } from "../design/prototypes/chebyshev";
import { prewarp } from "../design/transform";
import { chain } from "../plan/chain";
import { isBetween, isWhole } from "./checks";
import { addIirSections, scratchPrototype } from "./pieces";

const ORDER = 8;
const RIPPLE_FRACTION = 0.0005;

export function decimateStage(stage: RateStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (!isBetween(stage.factor, 1, Limit.factor)) return Status.badFactor;
  const sections = addIirSections(Band.lowpass, ORDER);
  const prototype = scratchPrototype(Band.lowpass, ORDER);
  chain.addDownsample(stage.factor);
  if (chain.sizing) return Status.ok;
  fractionChebyshevPrototype(prototype, ORDER, RIPPLE_FRACTION);
  return designSections(sections, prototype, Band.lowpass, prewarp(0.4 / stage.factor), 0);
}
