import type { ModuleInstance } from "./instance.js";
import { PolezeroError } from "./errors.js";
import { Heap } from "./heap.js";
import { checkAttached } from "./samples.js";

/** Memory that lasts for one `Module.borrow`. */
export interface Loan {
  /** The address of `bytes` bytes, not cleared. */
  reserve(bytes: number): number;
  /** The address of a copy of the bytes, or of the numbers as f64. */
  copy(data: Uint8Array | ArrayLike<number>): number;
}

/** A module instance with the host's bookkeeping of its memory. */
export class Module {
  readonly exports: ModuleInstance["exports"];
  /** Replaced whenever the memory grows. Kept here, as asking the engine for it takes longer than filtering a sample. */
  buffer: ArrayBuffer;
  /** What the user can do when the memory runs out. A program that keeps filters alive has other remedies. */
  adviceOnMemory = "use fewer channels or shorter windows, or give polezero more memory";
  private readonly heap: Heap;

  constructor(private readonly instance: ModuleInstance) {
    this.exports = instance.exports;
    this.buffer = instance.memory.buffer;
    this.heap = new Heap(instance.exports.pz_memory_base());
  }

  allocate(bytes: number): number {
    const address = this.heap.allocate(bytes);
    try {
      this.growTo(address + bytes);
    } catch (cause) {
      this.heap.free(address);
      throw new PolezeroError(`no memory for ${bytes} more bytes; ${this.adviceOnMemory}`, { cause });
    }
    return address;
  }

  free(address: number): void {
    this.heap.free(address);
  }

  borrow<T>(work: (loan: Loan) => T): T {
    const addresses: number[] = [];
    const reserve = (bytes: number): number => addresses[addresses.push(this.allocate(bytes)) - 1];
    const copy = (data: Uint8Array | ArrayLike<number>): number => {
      checkAttached("an argument", data);
      const bytes = data instanceof Uint8Array ? data : new Uint8Array(Float64Array.from(data).buffer);
      const address = reserve(bytes.length);
      new Uint8Array(this.buffer).set(bytes, address);
      return address;
    };
    try {
      return work({ reserve, copy });
    } finally {
      for (const address of addresses) this.free(address);
    }
  }

  /** A copy of `count` f64 values. */
  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.buffer, address, count).slice();
  }

  private growTo(end: number): void {
    const pages = this.buffer.byteLength / PAGE_BYTES;
    const needed = Math.ceil(end / PAGE_BYTES);
    if (needed <= pages) return;
    if (needed > MOST_PAGES) throw new RangeError("addresses are signed 32-bit numbers");
    // Growing by half keeps the copying in wasm3 linear.
    this.instance.memory.grow(Math.min(Math.max(needed, Math.ceil(1.5 * pages)), MOST_PAGES) - pages);
    this.buffer = this.instance.memory.buffer;
  }
}

const PAGE_BYTES = 65536;
const MOST_PAGES = 32767;
