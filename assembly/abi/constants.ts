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
  /** Use only what a small processor has in hardware: f32, or 32-bit words. A finished f64 block does not have it. */
  nativePrecision = 16,
  /** Set by the design when a stage is tunable. */
  tunable = 32,
}

/** The number type that the steps of a finished block work in. */
export enum Arithmetic {
  f64 = 0,
  f32 = 1,
  i64 = 2,
  /** 32-bit words with 64-bit sums. The module holds each word in an i64. */
  i32 = 3,
}

/** Offsets of the u32 fields that a filter's block settles, as `Filter` lays them out. A baked module has them as constants. */
export enum SetupField {
  format = 4,
  inputFrameBytes = 8,
  outputFrameBytes = 12,
  growth = 16,
  channels = 20,
  bytes = 48,
  flags = 56,
  lanes = 60,
  chunkFrames = 68,
  gainMantissa = 72,
  state = 76,
  work = 80,
  gainShift = 92,
}

/** Likewise, of the i8 fields. */
export enum SetupByte {
  arithmetic = 52,
  guardBits = 53,
  changesRate = 54,
  fused = 55,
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
  /** u32: the low 16 bits are those of `BlockFlag`. */
  flags = 56,
  /** u64: frequencies for `pz_tune` that were NaN or out of range. Only in modules with that export. */
  limited = 112,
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
