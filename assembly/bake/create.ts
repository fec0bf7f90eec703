import { Status } from "../abi/status";
import { clearState } from "../runtime/driver";
import { Filter, FILTER_MAGIC } from "../abi/filter";
import { checkBuffer } from "../support/memory";

/** `pz_create` of a baked module. Of its setup, it writes only what callers and the shared code read from a filter. */
@inline export function createWith<P>(buffer: usize, length: u32): i32 {
  const setup = changetype<P>(buffer);
  const status = checkBuffer(buffer, length);
  if (status) return -status;
  if (length < setup.bytes) return -Status.outOfMemory;
  const filter = Filter.at(buffer);
  filter.magic = FILTER_MAGIC;
  filter.format = setup.format;
  filter.inputFrameBytes = setup.inputFrameBytes;
  filter.outputFrameBytes = setup.outputFrameBytes;
  filter.growth = setup.growth;
  filter.channels = setup.channels;
  filter.gain = setup.gain;
  filter.bytes = setup.bytes;
  clearState<P>(buffer);
  return 0;
}
