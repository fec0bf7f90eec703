// butterworth, chebyshev1, chebyshev2, elliptic and bessel: one record, and one pipeline after the prototype.
import { Limit } from "../abi/constants";
import { Record } from "../abi/header";
import { Band, BesselNorm, IirForm, StageType } from "../abi/stage-constants";
import { Law } from "../abi/kernels";
import { Status } from "../abi/status";
import { epsilonOf } from "../design/elementary";
import { designSections } from "../design/iir";
import { neededOrder, selectivity } from "../design/lowest-order";
import { besselDoubles, besselPrototype } from "../design/prototypes/bessel";
import { butterworthPrototype } from "../design/prototypes/butterworth";
import {
  chebyshev1Prototype,
  chebyshev2Prototype,
  fractionChebyshevPrototype,
  inverseChebyshev,
} from "../design/prototypes/chebyshev";
import { ellipticPrototype } from "../design/prototypes/elliptic";
import { hasTwoEdges, prewarp, scaleRoots } from "../design/transform";
import { Zpk } from "../design/zpk";
import { Chain } from "../chain/chain";
import { checkCutoff, cycles, isBetween, isLoss, isPositive, tailOf } from "./checks";
import { addIirSections, addStableSection, scratchPrototype } from "./elements";
import { addTuning, isTuned, TuneTail } from "./tuning";

/** butterworth, chebyshev1, chebyshev2, elliptic, bessel */
@unmanaged
export class IirStage extends Record {
  band: u32; // 8: a `Band`
  order: i32; // 12
  form: u32; // 16: an `IirForm`
  norm: u32; // 20: a `BesselNorm`
  cutoff: f64; // 24: the only edge, or the lower of two
  cutoffHigh: f64; // 32
  ripple: f64; // 40: dB
  attenuation: f64; // 48: dB
  stopband: f64; // 56
  stopbandHigh: f64; // 64
}

export function iirStage(chain: Chain, stage: IirStage): Status {
  const tail = tailOf<IirStage, TuneTail>(stage);
  if (!tail) return Status.badBlock;
  if (isTuned<TuneTail>(tail)) {
    const status = tuneIir(chain, stage, tail);
    if (status) return status;
  }
  if (stage.form != IirForm.order || stage.kind != StageType.butterworth) return otherIirStage(chain, stage);
  // The commonest design goes alone, so that a board need not compile the others.
  const status = checkOrderAndCutoff(chain, stage);
  if (status) return status;
  const sections = addIirSections(chain, stage.band, stage.order);
  const prototype = scratchPrototype(chain, stage.band, stage.order);
  if (chain.sizing) return Status.ok;
  butterworthPrototype(prototype, stage.order);
  return designSections(sections, prototype, stage.band, warp(chain, stage.cutoff), warp(chain, stage.cutoffHigh));
}

/** Only a single cutoff can move. */
function tuneIir(chain: Chain, stage: IirStage, tail: TuneTail): Status {
  if (stage.form != IirForm.order && stage.form != IirForm.rippleFraction) return Status.badTune;
  const status = checkOrderAndCutoff(chain, stage);
  if (status) return status;
  return hasTwoEdges(stage.band)
    ? Status.badTune
    : addTuning(chain, Law.bilinear, stage.cutoff, tail.tune, tail.tuneHigh);
}

function warp(chain: Chain, frequency: f64): f64 {
  return prewarp(cycles(chain, frequency));
}

function checkOrderAndCutoff(chain: Chain, stage: IirStage): Status {
  if (!isBetween(stage.order, 1, Limit.order)) return Status.badOrder;
  return checkCutoff(chain, stage.band, stage.cutoff, stage.cutoffHigh);
}

function otherIirStage(chain: Chain, stage: IirStage): Status {
  const family = stage.kind;
  const form = stage.form;
  if (form == IirForm.lowestOrder && family != StageType.bessel) return lowestOrderStage(chain, stage);
  if (form == IirForm.coefficient && family == StageType.butterworth) return coefficientStage(chain, stage);
  if (form != IirForm.order && (form != IirForm.rippleFraction || family != StageType.chebyshev1))
    return Status.badOption;
  if (stage.norm > <u32>BesselNorm.delay) return Status.badOption;
  const status = checkOrderAndCutoff(chain, stage) || checkLosses(stage);
  return status
    ? status
    : addFamily(chain, stage, stage.order, warp(chain, stage.cutoff), warp(chain, stage.cutoffHigh));
}

function checkLosses(stage: IirStage): Status {
  if (stage.form == IirForm.rippleFraction)
    return stage.ripple >= 0 && stage.ripple <= 1 - Math.SQRT1_2 ? Status.ok : Status.badRipple;
  const hasBoth = stage.form == IirForm.lowestOrder || stage.kind == StageType.elliptic;
  if ((hasBoth || stage.kind == StageType.chebyshev1) && !isLoss(stage.ripple)) return Status.badRipple;
  if ((hasBoth || stage.kind == StageType.chebyshev2) && !isLoss(stage.attenuation)) return Status.badAttenuation;
  return hasBoth && stage.attenuation <= stage.ripple ? Status.badAttenuation : Status.ok;
}

/** The edges are prewarped. */
function addFamily(chain: Chain, stage: IirStage, order: i32, low: f64, high: f64): Status {
  const sections = addIirSections(chain, stage.band, order);
  const prototype = scratchPrototype(chain, stage.band, order);
  const work = chain.scratch(stage.kind == StageType.bessel ? besselDoubles(order) : 0);
  if (chain.sizing) return Status.ok;
  if (stage.kind == StageType.bessel) besselPrototype(prototype, order, stage.norm, work);
  else if (stage.form == IirForm.rippleFraction) fractionChebyshevPrototype(prototype, order, stage.ripple);
  else lossPrototype(prototype, stage, order);
  return designSections(sections, prototype, stage.band, low, high);
}

/** For a lowest order, every family has exactly the loss `ripple` at its edge, as in SciPy. */
function lossPrototype(prototype: Zpk, stage: IirStage, order: i32): void {
  const pass = epsilonOf(stage.ripple);
  const stop = epsilonOf(stage.attenuation);
  if (stage.kind == StageType.elliptic) ellipticPrototype(prototype, order, pass, stop);
  else if (stage.kind == StageType.chebyshev1) chebyshev1Prototype(prototype, order, pass);
  else if (stage.kind == StageType.chebyshev2) {
    chebyshev2Prototype(prototype, order, stop);
    if (stage.form == IirForm.lowestOrder) scaleRoots(prototype, inverseChebyshev(order, stop / pass));
  } else {
    butterworthPrototype(prototype, order);
    scaleRoots(prototype, Math.exp(-Math.log(pass) / order));
  }
}

function lowestOrderStage(chain: Chain, stage: IirStage): Status {
  const status = checkLimits(chain, stage);
  if (status) return status;
  let low = warp(chain, stage.cutoff);
  let high = warp(chain, stage.cutoffHigh);
  const stop = warp(chain, stage.stopband);
  const stopHigh = warp(chain, stage.stopbandHigh);
  if (stage.band == Band.bandstop) {
    // The order is lowest when both bands have one centre, so one pass band is widened until they do.
    if (low * high < stop * stopHigh) low = (stop * stopHigh) / high;
    else high = (stop * stopHigh) / low;
  }
  const edge = selectivity(stage.band, low, high, stop, stopHigh);
  const order = ceil(neededOrder(stage.kind, edge, epsilonOf(stage.ripple), epsilonOf(stage.attenuation)));
  return edge > 1 && order <= Limit.order
    ? addFamily(chain, stage, <i32>max(order, 1), low, high)
    : Status.orderTooHigh;
}

function checkLimits(chain: Chain, stage: IirStage): Status {
  const band = <Band>stage.band;
  const status = checkCutoff(chain, band, stage.cutoff, stage.cutoffHigh);
  if (status) return status == Status.badCutoff || status == Status.swappedCutoff ? Status.badPassband : status;
  if (checkCutoff(chain, band, stage.stopband, stage.stopbandHigh)) return Status.badStopband;
  const sign: f64 = band == Band.lowpass || band == Band.bandstop ? 1 : -1;
  if (sign * (stage.stopband - stage.cutoff) <= 0) return Status.badTransition;
  if (hasTwoEdges(band) && sign * (stage.cutoffHigh - stage.stopbandHigh) <= 0) return Status.badTransition;
  return checkLosses(stage);
}

/** The low-pass is y[n] = (x[n] + x[n−1] + (c − 1)·y[n−1])/(1 + c). */
@inline function coefficientStage(chain: Chain, stage: IirStage): Status {
  const c = stage.cutoff;
  if (stage.band > <u32>Band.highpass) return Status.badBand;
  if (!isPositive(c)) return Status.badCoefficient;
  const b0 = (stage.band == Band.lowpass ? 1 : c) / (1 + c);
  return addStableSection(chain, b0, stage.band == Band.lowpass ? b0 : -b0, 0, (1 - c) / (1 + c), 0);
}
