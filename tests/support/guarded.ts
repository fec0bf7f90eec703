// Calls a module's exports as firmware would, in a memory whose every other byte is watched.
import { FilterField } from "../../assembly/abi/constants.js";
import type { Module } from "../../host/core/module.js";

const GUARD = 0xa5;
const GUARD_BYTES = 48;

/** Comparing bytes with themselves, one place on, needs no second buffer. */
const allGuards = (bytes: Buffer) =>
  !bytes.length || (bytes[0] === GUARD && bytes.subarray(1).equals(bytes.subarray(0, -1)));

/** One borrowed area, full of guard bytes; buffers start dirty with them too. */
export class Arena {
  private readonly buffers: [start: number, end: number][] = [];
  private readonly start: number;
  private readonly low: Buffer;

  constructor(
    readonly module: Module,
    private readonly length: number,
  ) {
    this.start = module.allocate(length);
    this.bytes(this.start, length).fill(GUARD);
    this.low = Buffer.from(this.bytes(0, module.exports.pz_memory_base()));
  }

  bytes(address: number, length: number) {
    return Buffer.from(this.module.buffer, address, length);
  }

  place(contents: Uint8Array | number) {
    const length = typeof contents === "number" ? contents : contents.length;
    const address = Math.ceil(((this.buffers.at(-1)?.[1] ?? this.start) + GUARD_BYTES) / 8) * 8;
    if (address + length + GUARD_BYTES > this.start + this.length) throw new Error("the arena is too small");
    this.buffers.push([address, address + length]);
    if (typeof contents !== "number") this.bytes(address, length).set(contents);
    return address;
  }

  /** Frees the area, and throws if a byte outside the buffers has changed. */
  close() {
    for (const [start, end] of this.buffers) this.bytes(start, end - start).fill(GUARD);
    const intact = allGuards(this.bytes(this.start, this.length));
    this.module.free(this.start);
    if (!intact) throw new Error("a guard byte was overwritten");
    if (!this.low.equals(this.bytes(0, this.low.length))) throw new Error("the module's own data was overwritten");
  }
}

function succeeded(result: number) {
  if (result < 0) throw new Error(`status ${-result}`);
  return result;
}

/**
 * Creates a filter from a block of either kind and gives it the input, `cuts` frames a call and then the rest. Each
 * call's output buffer is watched from the end of what the call says that it wrote.
 */
export function runGuarded(module: Module, block: Uint8Array, input: Uint8Array, cuts: number[] = [], inPlace = false) {
  const { pz_size, pz_create, pz_process } = module.exports;
  const size = succeeded(module.borrow((loan) => pz_size(loan.copy(block))));
  const arena = new Arena(module, block.length + size + 130 * input.length + 4096);
  const spec = arena.place(block);
  const filter = arena.place(size);
  succeeded(pz_create(filter, size, spec));
  arena.bytes(spec, block.length).fill(0xff);
  const fields = arena.bytes(filter, size);
  const [inputBytes, outputBytes, growth] = [
    FilterField.inputFrameBytes,
    FilterField.outputFrameBytes,
    FilterField.growth,
  ].map((offset) => fields.readUInt32LE(offset));

  const source = arena.place(input);
  const frames = input.length / inputBytes;
  const room = frames * growth * outputBytes;
  const target = inPlace ? source : arena.place(room);
  let [read, written] = [0, 0];
  for (const cut of [...cuts, Infinity]) {
    const count = Math.min(cut, frames - read);
    written += succeeded(pz_process(filter, source + read * inputBytes, target + written, count)) * outputBytes;
    read += count;
    if (!inPlace && !allGuards(arena.bytes(target + written, room - written)))
      throw new Error("a call wrote more than it said");
  }
  if (!inPlace && !arena.bytes(source, input.length).equals(input)) throw new Error("the input was overwritten");
  const result = {
    output: arena.bytes(target, written).toString("hex"),
    held: Number(fields.readBigUInt64LE(FilterField.held)),
    clipped: Number(fields.readBigUInt64LE(FilterField.clipped)),
  };
  arena.close();
  return result;
}
