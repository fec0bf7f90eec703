// FilterGen's 21 types. The brickwall, Butterworth and Chebyshev types come in fours, in the order of `Band`.
import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { Band, FilterGenType, FirWindow } from "../abi/stage-constants";
import { Status } from "../abi/status";
import { epsilonOf } from "../design/elementary";
import { designSections } from "../design/iir";
import { convolve, mirror, scaleValues } from "../design/polynomial";
import { butterworthPrototype } from "../design/prototypes/butterworth";
import { chebyshev1Prototype, chebyshev2Prototype } from "../design/prototypes/chebyshev";
import { prewarp } from "../design/transform";
import { passesNyquist, windowedSinc } from "../design/windowed-sinc";
import { Chain } from "../chain/chain";
import { Doubles } from "../support/doubles";
import { checkCutoff, cycles, isBetween, isLoss, isWhole } from "./checks";
import { addIirSections, addSmoother, scratchPrototype } from "./elements";


@unmanaged
export class FilterGenStage extends Record {
  filterType: u32; // 8: a `FilterGenType`
  order: i32; // 12
  cutoffLow: f64; // 16
  cutoffHigh: f64; // 24
  ripple: f64; // 32: negative dB
}

/** A bit for each type that starts from its first sample: no filter, and the low-passes. */
const STARTS_ITSELF = 0b0_0010_0010_0011_0001_1011;

export function filterGenStage(chain: Chain, stage: FilterGenStage): Status {
  if (!isWhole(stage)) return Status.badBlock;
  if (stage.filterType > <u32>FilterGenType.DH_IIR_CHEBYSHEV2_BANDSTOP) return Status.unknownType;
  const type = <FilterGenType>stage.filterType;
  if ((STARTS_ITSELF >> type) & 1) chain.startFromFirstSample();
  if (type >= FilterGenType.DH_IIR_BUTTERWORTH_LOWPASS) return addIir(chain, stage, type);
  if (type == FilterGenType.DH_IIR_EXPONENTIAL_LOWPASS)
    return checkWeight(chain, stage) || addSmoother(chain, cycles(chain, stage.cutoffLow));
  if (type >= FilterGenType.DH_FIR_BRICKWALL_LOWPASS)
    return addBrickwall(chain, stage, type - FilterGenType.DH_FIR_BRICKWALL_LOWPASS);
  return addAverage(chain, stage, type);
}

/** In the exponential types, cutoffLow/sampleRate is the smoothing weight, and no frequency. */
@inline function checkWeight(chain: Chain, stage: FilterGenStage): Status {
  if (chain.sampleRate == 0) return Status.needsSampleRate;
  return stage.cutoffLow > 0 && stage.cutoffLow <= chain.sampleRate ? Status.ok : Status.badCutoff;
}

function addAverage(chain: Chain, stage: FilterGenStage, type: FilterGenType): Status {
  const isHighpass = type == FilterGenType.DH_FIR_MOVING_AVERAGE_HIGHPASS;
  const isWeighted = type == FilterGenType.DH_FIR_EXPONENTIAL_MOVING_AVERAGE_LOWPASS;
  const count = type == FilterGenType.DH_NO_FILTER ? 1 : stage.order + 1;
  if (!isBetween(count, isHighpass ? 2 : 1, Limit.taps)) return Status.badOrder;
  if (type == FilterGenType.DH_FIR_MOVING_AVERAGE_LOWPASS) {
    chain.addAverage(count);
    return Status.ok;
  }
  const status = isWeighted ? checkWeight(chain, stage) : Status.ok;
  const taps = chain.addTaps(count);
  if (status || chain.sizing) return status;
  const decay = isWeighted ? 1 - cycles(chain, stage.cutoffLow) : 1;
  let sum = 0.0;
  for (let index = 0, weight = 1.0; index < count; index++, weight *= decay) {
    taps[index] = weight;
    sum += weight;
  }
  scaleValues(taps, count, (isHighpass ? -1 : 1) / sum);
  if (isHighpass) taps[0] += 1;
  return Status.ok;
}

/** With L the low-pass and δ the middle tap: L₁, δ − L₁, (δ − L₁) ∗ L₂, and δ + L₁ − L₂. */
function addBrickwall(chain: Chain, stage: FilterGenStage, band: Band): Status {
  const order = stage.order;
  if (!isBetween(order, band == Band.lowpass ? 0 : 1, (Limit.taps - 1) >> i32(band == Band.bandpass)))
    return Status.badOrder;
  const status = checkCutoff(chain, band, stage.cutoffLow, stage.cutoffHigh);
  if (status) return status;
  if (passesNyquist(band) && order % 2) return Status.needsOddTaps;
  const count = order + 1;
  const taps = chain.addTaps(band == Band.bandpass ? order + count : count);
  const first = band == Band.bandpass ? chain.scratch(count) : taps;
  const second = chain.scratch(band >= Band.bandpass ? count : 0);
  if (chain.sizing) return Status.ok;
  brickwall(chain, first, count, stage.cutoffLow);
  if (band == Band.highpass || band == Band.bandpass) scaleValues(first, count, -1);
  if (band >= Band.bandpass) brickwall(chain, second, count, stage.cutoffHigh);
  if (band == Band.bandstop) for (let index = 0; index < count; index++) taps[index] -= second[index];
  if (passesNyquist(band)) taps[order >> 1] += 1;
  if (band == Band.bandpass) {
    convolve(taps, first, count, second, count);
    // δ ∗ L₂. An odd order has no middle tap, so L₂ is sampled half a tap along, which leaves it one tap shorter.
    const length = order | 1;
    brickwall(chain, second, length, stage.cutoffHigh);
    for (let index = 0; index < length; index++) taps[(count >> 1) + index] += second[index];
    mirror(taps, order + count);
  }
  return Status.ok;
}


@inline function brickwall(chain: Chain, taps: Doubles, count: i32, cutoff: f64): void {
  windowedSinc(taps, count, Band.lowpass, cycles(chain, cutoff), 0, FirWindow.rectangular);
}

function addIir(chain: Chain, stage: FilterGenStage, type: FilterGenType): Status {
  const band: Band = (type - FilterGenType.DH_IIR_BUTTERWORTH_LOWPASS) & 3;
  const order = stage.order;
  const isChebyshev = type >= FilterGenType.DH_IIR_CHEBYSHEV_LOWPASS;
  if (!isBetween(order, 1, Limit.order)) return Status.badOrder;
  const status = checkCutoff(chain, band, stage.cutoffLow, stage.cutoffHigh);
  if (status) return status;
  if (isChebyshev && !isLoss(-stage.ripple)) return Status.badRipple;
  const sections = addIirSections(chain, band, order);
  const prototype = scratchPrototype(chain, band, order);
  if (chain.sizing) return Status.ok;
  if (!isChebyshev) butterworthPrototype(prototype, order);
  else if (type < FilterGenType.DH_IIR_CHEBYSHEV2_LOWPASS)
    chebyshev1Prototype(prototype, order, epsilonOf(-stage.ripple));
  // FilterGen inverts the poles of that same Chebyshev 1, so `ripple` is not the stop band's loss.
  else chebyshev2Prototype(prototype, order, 1 / epsilonOf(-stage.ripple));
  // An even Chebyshev 1 therefore ripples above 1.
  prototype.gain = 1;
  return designSections(
    sections,
    prototype,
    band,
    prewarp(cycles(chain, stage.cutoffLow)),
    prewarp(cycles(chain, stage.cutoffHigh)),
  );
}
