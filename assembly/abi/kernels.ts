// Valid as AssemblyScript and as TypeScript: the module and the host both compile this file.

/** Each is named as its class in `kernels/`. The numbers are stored in blocks, and mean nothing else. */
export enum StepKind {
  Cascade = 1,
  Fir = 2,
  Direct = 3,
  ComplexDirect = 4,
  Average = 5,
  Median = 6,
  Hysteresis = 7,
  Downsample = 8,
  Upsample = 9,
  StateVariable = 10,
  WindowMean = 11,
  Integrator = 12,
  Tunable = 13,
  Scale = 20,
  Clamp = 21,
  SlewLimit = 22,
  Hampel = 23,
  Envelope = 24,
  Rms = 25,
  OneEuro = 26,
  Nlms = 27,
}

export enum StepFlag {
  /** The step starts as if its first input had always been there. */
  startsItself = 1,
  /** An FIR step holds the first half of its taps. */
  symmetric = 2,
  /** A hysteresis step also zeroes what lies under its threshold. */
  gate = 4,
  /** With `symmetric`: the other half of the taps is the first, negated. */
  antisymmetric = 8,
  /** A threshold is a number of the block's arithmetic, not an f64. */
  nativeValues = 16,
}

/** How one state-variable section works. A step's `shape` has a byte of these for each, the first lowest. */
export enum Form {
  firstOrder = 1,
  /** For poles near half the sample rate: z stands for -z. */
  mirrored = 2,
  /** In floats, the rounding error of that state's sum is kept and added next time. */
  carriesLow = 4,
  carriesBand = 8,
  /** The output has that state in it. */
  usesBand = 16,
  usesLow = 32,
  /** With `usesLow`: `mixLow` is exactly 1. */
  unitLow = 64,
}

/** How a tunable step's coefficients follow its frequency. It is the step's `shape`. */
export enum Law {
  /** An analog prototype, scaled to the frequency, under the bilinear transform. */
  bilinear = 0,
  /** SciPy's iirnotch and iirpeak, with a section for each multiple of the frequency. */
  resonator = 1,
  exactRc = 2,
  eulerRc = 3,
}

/** The fraction bits of integer coefficients in a state-variable section. */
export enum WordLayout {
  /** Of `bandGain`, `lowGain` and `damping`, and so of the states. */
  fractionBits = 30,
  steadyBits = 24,
}

/** What all the numerators of a cascade step have in common, so that its kernel can skip products. */
export enum Shape {
  /** b0·(1, 2, 1) */
  lowpass = 0,
  /** b0·(1, -2, 1) */
  highpass = 1,
  /** b2 = b0 */
  symmetric = 2,
  general = 3,
  /** b2 = a2 = 0 */
  firstOrder = 4,
}

/** Offsets of the u32 fields of a step, as `Step` lays them out. */
export enum StepField {
  kind = 0,
  bytes = 4,
  flags = 8,
  count = 12,
  factor = 16,
  shape = 20,
  shift = 24,
  lanes = 28,
  state = 32,
  guardBits = 36,
  lastInputs = 40,
  reads = 44,
  writes = 48,
  scaleBits = 52,
}

export enum StepLayout {
  headerBytes = 56,
  /** A cascade step has room for this many sections, which its kernel keeps in locals. */
  sections = 4,
  /** How many values `Shape` has. */
  shapes = 5,
}
