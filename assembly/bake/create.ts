import { Status } from "../abi/status";
import { rest } from "../runtime/driver";
import { Filter, FILTER_MAGIC } from "../runtime/filter";
import { checkBuffer } from "../support/memory";

/** `pz_create` of a baked module. Of its plan, it writes only what callers and the shared code read from a filter. */
@inline export function createWith<P>(buffer: usize, length: u32): i32 {
  const plan = changetype<P>(buffer);
  const status = checkBuffer(buffer, length);
  if (status) return -status;
  if (length < plan.bytes) return -Status.outOfMemory;
  const filter = Filter.at(buffer);
  filter.magic = FILTER_MAGIC;
  filter.format = plan.format;
  filter.inputFrameBytes = plan.inputFrameBytes;
  filter.outputFrameBytes = plan.outputFrameBytes;
  filter.growth = plan.growth;
  filter.channels = plan.channels;
  filter.gain = plan.gain;
  filter.bytes = plan.bytes;
  rest<P>(buffer);
  return 0;
}
