/** "PZFL", read as a little-endian word. */
export const FILTER_MAGIC: u32 = 0x4c465a50;

/** Bits of `Filter.flags`, above those of the block. */
export const enum FilterFlag {
  /** A step starts itself. */
  selfStarting = 1 << 16,
  /** From this bit up: 0 until the gain is first set, then 1 + log2 of the gain that the steps are scaled for. */
  gainShift = 24,
}

/** Bits of `Filter.starting`. */
export const enum Start {
  /** The first frame has passed, and a channel still waits for a finite sample. */
  waiting = 1,
  /** Every step is to start steady. It equals `BlockFlag.steadyStart`. */
  steady = 2,
  selfStarting = FilterFlag.selfStarting,
}

/**
 * The start of a filter's buffer. There follow its steps (not in a baked module), each lane's last finite input, a
 * row of marks (`runtime/groups.ts`), the steps' states, and the work buffer.
 * It holds offsets only, so a copy of its bytes is a copy of the filter.
 */
@unmanaged
export class Filter {
  magic: u32; // 0
  format: u32; // 4
  inputFrameBytes: u32; // 8
  outputFrameBytes: u32; // 12
  growth: u32; // 16
  channels: u32; // 20
  held: u64; // 24
  clipped: u64; // 32
  gain: f64; // 40
  bytes: u32; // 48
  arithmetic: u8; // 52
  guardBits: i8; // 53
  changesRate: u8; // 54
  /** Set when one kernel takes the samples from input to output, without the work buffer. */
  fused: u8; // 55
  flags: u32; // 56
  /** Numbers in a frame of the work buffer, as the first step sees it. */
  lanes: u32; // 60
  /** The offset of the last step's record. */
  lastStep: u32; // 64
  /** The input frames that fit the work buffer. */
  chunkFrames: u32; // 68
  /** With native precision, the gain as `gain.ts` has converted it. */
  gainMantissa: u32; // 72
  /** The offset of the last finite inputs, where the steps end. The C library of 1.0 reads it here. */
  state: u32; // 76
  /** The offset of the work buffer. */
  work: u32; // 80
  /** Bits of `Start`; 0 once every channel has started. */
  starting: u32; // 84
  /** Input frames until the next flush. The C library of 1.0 writes it here. */
  untilFlush: u32; // 88
  gainShift: u32; // 92
  // The arguments that were last found good. Loops repeat them, and memory never shrinks.
  checkedFilter: usize; // 96
  checkedInput: usize; // 100
  checkedOutput: usize; // 104
  checkedFrames: i32; // 108
  limited: u64; // 112


  @inline static at(address: usize): Filter {
    return changetype<Filter>(address);
  }
}
