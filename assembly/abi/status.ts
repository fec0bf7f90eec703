// Valid as AssemblyScript and as TypeScript. An export that fails returns minus one of these.

export enum Status {
  ok = 0,
  // FilterGen's five.
  error = 1,
  nullArgument = 2,
  notSetUp = 3,
  unknownType = 4,
  outOfMemory = 5,
  // Arguments and blocks.
  badAddress = 6,
  overlappingBuffers = 7,
  badFrameCount = 8,
  badBlock = 9,
  badVersion = 10,
  needsDesign = 11,
  tooLarge = 12,
  // Top-level fields.
  badFormat = 13,
  badChannels = 14,
  badSampleRate = 15,
  badGain = 16,
  badComplex = 17,
  badStageCount = 18,
  silent = 19,
  needsRealSamples = 20,
  /** Native precision has no kernel for a direct form, or for complex samples. */
  notNative = 21,
  /** Native precision needs poles inside the unit circle. */
  notStable = 22,
  /** The signal's range or a coefficient does not fit 32 bits. */
  beyondWords = 23,
  /** The filter has no tunable stage of that index. */
  badIndex = 24,
  // Fields of stages.
  needsSampleRate = 32,
  /** A form, norm, shape, window, method or flag that does not exist. */
  badOption = 33,
  badBand = 34,
  badOrder = 35,
  badCutoff = 36,
  swappedCutoff = 37,
  badPassband = 38,
  badStopband = 39,
  /** The pass band and the stop band touch or overlap. */
  badTransition = 40,
  badRipple = 41,
  badAttenuation = 42,
  /** No order within the limit meets the pass band and the stop band. */
  orderTooHigh = 43,
  /** Rounded to f64, the coefficients would be unstable or miss the design. */
  beyondPrecision = 44,
  badFrequency = 45,
  badQ = 46,
  badRadius = 47,
  badGainDb = 48,
  badTaps = 49,
  /** A symmetric filter with an even number of taps is 0 at half the sample rate. */
  needsOddTaps = 50,
  badBeta = 51,
  badBands = 52,
  badGains = 53,
  badWeights = 54,
  notConverged = 55,
  badLength = 56,
  badDegree = 57,
  badDerivative = 58,
  badDelta = 59,
  badCoefficient = 60,
  /** a0 is 0. */
  zeroLeadingCoefficient = 61,
  badAlpha = 62,
  badThreshold = 63,
  badOffWindow = 64,
  badFactor = 65,
  /** Any other field that is out of range, or does not go with the rest. */
  badField = 66,
  badTune = 67,
}
