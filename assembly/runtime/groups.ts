// A group is the lanes that end in one output channel. They start together, and have one mark, a u32: the offset of the
// `State` of the last step that has primed them. A step primes the groups whose mark is below its own offset.
import { BlockFlag, Format } from "../abi/constants";

/** The mark of a group that has had no finite sample yet. */
export const WAITING: u32 = 0xffffffff;


@inline export function groupsOf<P>(setup: P): u32 {
  const sampleBytes: u32 = setup.format == Format.f64 ? 8 : setup.format == Format.q15 ? 2 : 4;
  return setup.outputFrameBytes / (setup.flags & BlockFlag.complexOutput ? 2 * sampleBytes : sampleBytes);
}

/** They lie between the last finite inputs and the first step's state. */
@inline export function marksOf<P>(filter: usize): usize {
  const setup = changetype<P>(filter);
  return filter + setup.firstStep.state - 4 * setup.lanes;
}
