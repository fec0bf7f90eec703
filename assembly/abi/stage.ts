// The records of a block of stages, with the offset of each field. Frequencies are in Hz. Fields that a stage does
// not use, and padding, are 0. Where values follow a record, they are f64 and count towards its `bytes`.
import { Record } from "./header";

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

/** notch, peak */
@unmanaged
export class ResonatorStage extends Record {
  frequency: f64; // 8
  q: f64; // 16
  radius: f64; // 24: of a notch's poles, in place of `q`
}


@unmanaged
export class EqualizerStage extends Record {
  shape: u32; // 8: an `EqualizerShape`
  padding: u32; // 12
  frequency: f64; // 16
  q: f64; // 24
  gainDb: f64; // 32
}


@unmanaged
export class FirStage extends Record {
  band: u32; // 8: a `Band`
  taps: i32; // 12
  window: u32; // 16: a `FirWindow`
  padding: u32; // 20
  cutoff: f64; // 24
  cutoffHigh: f64; // 32
  beta: f64; // 40
}

/** Followed by two edges for each band, then a gain for each, then a weight for each. */
@unmanaged
export class RemezStage extends Record {
  taps: i32; // 8
  bands: i32; // 12
}


@unmanaged
export class SavitzkyGolayStage extends Record {
  length: i32; // 8
  degree: i32; // 12
  derivative: i32; // 16
  padding: u32; // 20
  delta: f64; // 24: the spacing of samples that a derivative refers to
}

/** Followed by b0 b1 b2 a0 a1 a2 for each section. */
@unmanaged
export class SosStage extends Record {
  sections: i32; // 8
  padding: u32; // 12
}

/** Followed by b, then a. */
@unmanaged
export class TransferStage extends Record {
  bLength: i32; // 8
  aLength: i32; // 12: 0 means a = 1
  complex: u32; // 16: if 1, each coefficient is re, im
  form: u32; // 20: a `TransferForm`
}

/** Followed by re, im of each zero, then of each pole. */
@unmanaged
export class ZpkStage extends Record {
  zeros: i32; // 8
  poles: i32; // 12
  gain: f64; // 16
}

/** If `weighted` is 1, followed by `length` weights, oldest first. */
@unmanaged
export class MovingAverageStage extends Record {
  length: i32; // 8
  weighted: u32; // 12
}


@unmanaged
export class ExponentialStage extends Record {
  alpha: f64; // 8
}


@unmanaged
export class RcStage extends Record {
  method: u32; // 8: an `RcMethod`
  padding: u32; // 12
  cutoff: f64; // 16
}


@unmanaged
export class MedianStage extends Record {
  length: i32; // 8
  padding: u32; // 12
}

/** Followed by the thresholds, then the off-windows. */
@unmanaged
export class HysteresisStage extends Record {
  thresholds: i32; // 8: 1, or as many as there are channels
  offWindows: i32; // 12: likewise
  gate: u32; // 16: 0 or 1
  padding: u32; // 20
}

// An integrator is a bare `Record`.

@unmanaged
export class AnalyticBandpassStage extends Record {
  order: i32; // 8
  padding: u32; // 12
  cutoff: f64; // 16
  cutoffHigh: f64; // 24
}

/** decimate, interpolate */
@unmanaged
export class RateStage extends Record {
  factor: i32; // 8
  padding: u32; // 12
}


@unmanaged
export class FilterGenStage extends Record {
  filterType: u32; // 8: a `FilterGenType`
  order: i32; // 12
  cutoffLow: f64; // 16
  cutoffHigh: f64; // 24
  ripple: f64; // 32: negative dB
}
