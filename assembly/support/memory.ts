import { Status } from "../abi/status";

/** The first address that a caller may use. */
@inline export function memoryBase(): usize {
  return (__heap_base + 15) & ~15;
}

/** Whether a caller's buffer lies in the caller's part of the memory. */
export function checkBuffer(address: usize, bytes: u64): Status {
  if (!address) return Status.nullArgument;
  if (address < memoryBase()) return Status.badAddress;
  return <u64>address + bytes > (<u64>memory.size()) << 16 ? Status.badAddress : Status.ok;
}

/** For buffers that lie in the memory. */
@inline export function overlap(first: usize, firstBytes: usize, second: usize, secondBytes: usize): bool {
  return first < second + secondBytes && second < first + firstBytes;
}

// `memory.fill` and `memory.copy` would bring in long routines that a board compiles into RAM.

/** `bytes` is a multiple of 8, and not 0. */
export function clearWords(address: usize, bytes: usize): void {
  const end = address + bytes;
  do store<u64>(address, 0);
  while ((address += 8) < end);
}

/** As many bytes as `clearWords` takes. Copies upwards, so the target may overlap the source from below. */
export function copyWords(target: usize, source: usize, bytes: usize): void {
  let offset: usize = 0;
  do store<u64>(target + offset, load<u64>(source + offset));
  while ((offset += 8) < bytes);
}


@inline export function fill<W>(address: usize, count: u32, x: W): void {
  for (; count; count--, address += sizeof<W>()) store<W>(address, x);
}
