// Valid as AssemblyScript and as TypeScript: the module and the host both compile this file.

export enum Block {
  /** "PZBK", read as a little-endian word. */
  magic = 0x4b425a50,
  version = 1,
  headerBytes = 56,
}

/** What the records after a block's header are. */
export enum Content {
  /** Filters still to be designed. */
  stages = 0,
  /** Kernels with finished coefficients. */
  steps = 1,
}

export enum Format {
  f64 = 0,
  f32 = 1,
  q31 = 2,
  q15 = 3,
}

export enum BlockFlag {
  complexInput = 1,
  steadyStart = 2,
  /** Work in f64 even where the format's own arithmetic would do. */
  widePrecision = 4,
  /** Set by the design when the input or a coefficient is complex. */
  complexOutput = 8,
}

/** The number type that the steps of a finished block work in. */
export enum Arithmetic {
  f64 = 0,
  f32 = 1,
  i64 = 2,
}

/** Each is named as its struct in `filters/`. */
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
}

export enum StepFlag {
  /** The step starts as if its first input had always been there. */
  startsItself = 1,
  /** An FIR step holds the first half of its taps. */
  symmetric = 2,
  /** A hysteresis step also zeroes what lies under its threshold. */
  gate = 4,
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
}

export enum StepLayout {
  headerBytes = 56,
  /** A cascade step has room for this many sections, which its kernel keeps in locals. */
  sections = 4,
}

/** Offsets of the u32 fields that a filter's block settles, as `Filter` lays them out. A baked module has them as constants. */
export enum PlanField {
  format = 4,
  inputFrameBytes = 8,
  outputFrameBytes = 12,
  growth = 16,
  channels = 20,
  bytes = 48,
  arithmetic = 52,
  flags = 56,
  lanes = 60,
  guardBits = 64,
  chunkFrames = 68,
  changesRate = 72,
  state = 76,
  work = 80,
  fused = 92,
}

export enum FilterLayout {
  headerBytes = 120,
}

/** Offsets, from a filter's handle, of the fields that a caller may read. */
export enum FilterField {
  /** u32: a `Format` */
  format = 4,
  /** u32 */
  inputFrameBytes = 8,
  /** u32 */
  outputFrameBytes = 12,
  /** u32: no call writes more than this many frames for each frame it reads. */
  growth = 16,
  /** u32 */
  channels = 20,
  /** u64: NaN and infinite input samples that were replaced. */
  held = 24,
  /** u64: output samples that did not fit the format. */
  clipped = 32,
  /** f64 */
  gain = 40,
}

export enum Limit {
  channels = 65536,
  stages = 64,
  /** Of a designed IIR filter; band filters have twice as many poles. */
  order = 64,
  /** In one stage. */
  sections = 256,
  /** Also the length of `b` and `a`, and of a median. */
  taps = 16384,
  /** Of an interpolator's filter, all phases together. */
  upsampleTaps = 32768,
  averageLength = 16777216,
  factor = 1024,
  /** The product of a filter's interpolation factors. */
  growth = 4096,
  /** Of one block, and of one filter. */
  bytes = 0x20000000,
}
