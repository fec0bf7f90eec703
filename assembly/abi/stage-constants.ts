// Valid as AssemblyScript and as TypeScript: the module and the host both compile this file.

/** The `kind` of a stage record. */
export enum StageType {
  butterworth = 1,
  chebyshev1 = 2,
  chebyshev2 = 3,
  elliptic = 4,
  bessel = 5,
  notch = 6,
  peak = 7,
  equalizer = 8,
  fir = 9,
  remez = 10,
  savitzkyGolay = 11,
  sos = 12,
  transfer = 13,
  zpk = 14,
  movingAverage = 15,
  exponential = 16,
  rc = 17,
  median = 18,
  hysteresis = 19,
  integrator = 20,
  analyticBandpass = 21,
  decimate = 22,
  interpolate = 23,
  filtergen = 24,
  biquad = 25,
  scale = 26,
  clamp = 27,
  slewLimit = 28,
  hampel = 29,
  envelope = 30,
  rms = 31,
  oneEuro = 32,
  nlms = 33,
}

export enum Band {
  lowpass = 0,
  highpass = 1,
  bandpass = 2,
  bandstop = 3,
}

/** How an `IirStage` describes its filter. */
export enum IirForm {
  /** By `order` and `cutoff`. */
  order = 0,
  /** The lowest order that meets `ripple` and `attenuation`; `cutoff` is the pass band's edge. Not Bessel. */
  lowestOrder = 1,
  /** Butterworth of order 1: `cutoff` is cot(π·cutoff/sampleRate). */
  coefficient = 2,
  /** Chebyshev 1: `ripple` is a fraction of the peak, and `cutoff` lies 3 dB below the peak. */
  rippleFraction = 3,
}

export enum BesselNorm {
  phase = 0,
  magnitude = 1,
  delay = 2,
}

export enum EqualizerShape {
  peaking = 0,
  lowshelf = 1,
  highshelf = 2,
  allpass = 3,
}

export enum FirWindow {
  hamming = 0,
  hann = 1,
  blackman = 2,
  rectangular = 3,
  kaiser = 4,
}

export enum RemezResponse {
  /** Symmetric taps. The others are antisymmetric. */
  bandpass = 0,
  /** A gain is a slope, for frequency in cycles a sample. */
  differentiator = 1,
  hilbert = 2,
}

export enum RcMethod {
  exact = 0,
  euler = 1,
}

export enum TransferForm {
  /** Taps if there is no feedback, a section up to order 2, else the direct form. */
  auto = 0,
  direct = 1,
}

/** FilterGen's numbers and names. */
export enum FilterGenType {
  DH_NO_FILTER = 0,
  DH_FIR_MOVING_AVERAGE_LOWPASS = 1,
  DH_FIR_MOVING_AVERAGE_HIGHPASS = 2,
  DH_FIR_EXPONENTIAL_MOVING_AVERAGE_LOWPASS = 3,
  DH_FIR_BRICKWALL_LOWPASS = 4,
  DH_FIR_BRICKWALL_HIGHPASS = 5,
  DH_FIR_BRICKWALL_BANDPASS = 6,
  DH_FIR_BRICKWALL_BANDSTOP = 7,
  DH_IIR_EXPONENTIAL_LOWPASS = 8,
  DH_IIR_BUTTERWORTH_LOWPASS = 9,
  DH_IIR_BUTTERWORTH_HIGHPASS = 10,
  DH_IIR_BUTTERWORTH_BANDPASS = 11,
  DH_IIR_BUTTERWORTH_BANDSTOP = 12,
  DH_IIR_CHEBYSHEV_LOWPASS = 13,
  DH_IIR_CHEBYSHEV_HIGHPASS = 14,
  DH_IIR_CHEBYSHEV_BANDPASS = 15,
  DH_IIR_CHEBYSHEV_BANDSTOP = 16,
  DH_IIR_CHEBYSHEV2_LOWPASS = 17,
  DH_IIR_CHEBYSHEV2_HIGHPASS = 18,
  DH_IIR_CHEBYSHEV2_BANDPASS = 19,
  DH_IIR_CHEBYSHEV2_BANDSTOP = 20,
}

export enum StageLimit {
  /** Of any field in dB. */
  decibels = 300,
  beta = 100,
  remezTaps = 4096,
  remezBands = 64,
  harmonics = 64,
  offWindow = 0x7fffffff,
  /** Of a Hampel filter's threshold. */
  deviations = 1000000,
}

/** The levels, factors and times of nonlinear stages are smaller than this, so f32 holds them. */
export const LARGE_FIELD = 1e30;
