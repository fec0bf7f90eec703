import { FilterLayout } from "../abi/constants";
import { Status } from "../abi/status";
import { Step } from "../filters/step";
import { checkBuffer } from "../support/memory";

/** "PZFL", read as a little-endian word. */
export const FILTER_MAGIC: u32 = 0x4c465a50;

/**
 * The start of a filter's buffer. There follow its steps (not in a baked module), each lane's last finite input, the
 * steps' states, and the work buffer. It holds offsets only, so a copy of its bytes is a copy of the filter.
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
  arithmetic: u32; // 52
  flags: u32; // 56
  lanes: u32; // 60
  guardBits: u32; // 64
  /** The input frames that fit the work buffer. */
  chunkFrames: u32; // 68
  changesRate: u32; // 72
  /** The offset of the last finite inputs, where the steps end. */
  state: u32; // 76
  work: u32; // 80
  /** Set while the next frame is to give a steady start. */
  starting: u32; // 84
  untilTidy: u32; // 88
  /** Set when one kernel takes the samples from input to output, without the work buffer. */
  fused: u32; // 92
  // The arguments that were last found good. Loops repeat them, and memory never shrinks.
  checkedFilter: usize; // 96
  checkedInput: usize; // 100
  checkedOutput: usize; // 104
  checkedFrames: i32; // 108
  /** An offset. */
  lastStep: u32; // 112
  private reserved: u32; // 116


  @inline static at(address: usize): Filter {
    return changetype<Filter>(address);
  }


  @inline get firstStep(): Step {
    return changetype<Step>(changetype<usize>(this) + FilterLayout.headerBytes);
  }

  /** Where `Step.next` leads after the last step. */
  @inline get stepsEnd(): Step {
    return changetype<Step>(changetype<usize>(this) + this.state);
  }
}

export function checkFilter(handle: usize): Status {
  const status = checkBuffer(handle, FilterLayout.headerBytes);
  if (status) return status;
  if (Filter.at(handle).magic != FILTER_MAGIC) return Status.notSetUp;
  return checkBuffer(handle, Filter.at(handle).bytes);
}
