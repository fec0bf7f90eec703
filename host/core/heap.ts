const ALIGNMENT = 16;

/** Hands out address ranges, first fit, and joins freed neighbours. */
export class Heap {
  /** In order of address; the last has no end. */
  private readonly gaps: { start: number; end: number }[];
  private readonly lengths = new Map<number, number>();

  constructor(base: number) {
    this.gaps = [{ start: aligned(base), end: Infinity }];
  }

  allocate(bytes: number): number {
    const length = aligned(Math.max(bytes, 1));
    const index = this.gaps.findIndex(({ start, end }) => end - start >= length);
    const gap = this.gaps[index];
    const address = gap.start;
    gap.start += length;
    if (gap.start === gap.end) this.gaps.splice(index, 1);
    this.lengths.set(address, length);
    return address;
  }

  free(address: number): void {
    const length = this.lengths.get(address);
    if (length === undefined) throw new Error(`address ${address} is not allocated`);
    this.lengths.delete(address);
    const gap = { start: address, end: address + length };
    let index = this.gaps.findIndex(({ start }) => start > address);
    if (this.gaps[index].start === gap.end) gap.end = this.gaps.splice(index, 1)[0].end;
    if (this.gaps[index - 1]?.end === gap.start) gap.start = this.gaps.splice(--index, 1)[0].start;
    this.gaps.splice(index, 0, gap);
  }
}

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}
