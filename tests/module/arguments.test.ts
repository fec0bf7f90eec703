import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { Status } from "../../assembly/abi/status.js";
import { bake } from "../../host/backends/wasm/bake.js";
import { designFilter } from "../../host/core/design/design-filter.js";
import { loadModule } from "../../host/engines/load.js";
import { encodeSpec } from "../../host/core/spec/encode.js";
import { lacks } from "../engines/tools.js";
import { Arena } from "../support/guarded.js";
import { moduleFor } from "../support/modules.js";

const design = designFilter(await moduleFor(), "sampleRate=1000 channels=2 | butterworth lowpass order=4 cutoff=100");
const FRAME_BYTES = 16;
const baked = await bake(design);
const ENGINES = lacks("cc") ? (["v8"] as const) : (["v8", "wasm3"] as const);
const CASES = [
  ...ENGINES.flatMap((engine) => ["full", "run", "baked"].map((build) => [engine, build])),
  ["v8", "simd"],
];

describe.each(CASES)("%s, %s", async (engine, build) => {
  const module = await loadModule(build === "baked" ? { engine, module: baked } : { engine, build });
  const { pz_memory_base, pz_size, pz_create, pz_process, pz_reset, pz_prime, pz_set_gain } = module.exports;
  let arena: Arena, spec: number, size: number, filter: number, input: number, output: number, end: number;

  beforeEach(() => {
    arena = new Arena(module, 30_000);
    spec = arena.place(design.block);
    size = pz_size(spec);
    filter = arena.place(size);
    input = arena.place(new Uint8Array(8 * FRAME_BYTES));
    output = arena.place(8 * FRAME_BYTES);
    end = module.buffer.byteLength;
    expect(pz_create(filter, size, spec)).toBe(0);
    expect(pz_process(filter, input, output, 8)).toBe(8);
  });
  afterEach(() => arena.close());

  test("a null address is refused", () => {
    const results = [pz_create(0, size, spec), pz_reset(0), pz_process(0, input, output, 8)];
    results.push(pz_process(filter, 0, output, 8), pz_process(filter, input, 0, 8));
    if (build !== "baked") results.push(pz_size(0), pz_create(filter, size, 0), pz_set_gain(filter, 0), pz_prime(0, 0));
    expect(new Set(results)).toEqual(new Set([-Status.nullArgument]));
  });

  test("an address outside the caller's memory is refused", () => {
    for (const stray of [pz_memory_base() - 8, end - 7, end, 2 ** 31 - 8, -8, -1]) {
      const results = [pz_create(stray, size, spec), pz_reset(stray), pz_process(stray, input, output, 8)];
      results.push(pz_process(filter, stray, output, 8), pz_process(filter, input, stray, 8));
      if (build !== "baked") results.push(pz_size(stray), pz_set_gain(filter, stray), pz_prime(filter, stray));
      expect(new Set(results), `at ${stray}`).toEqual(new Set([-Status.badAddress]));
    }
  });

  test("a short buffer is refused, and the filter in it is kept", () => {
    for (const length of [0, size - 1]) expect(pz_create(filter, length, spec)).toBe(-Status.outOfMemory);
    expect(pz_create(filter, -1, spec)).toBe(-Status.badAddress);
    expect(pz_process(filter, input, output, 8)).toBe(8);
  });

  test("a count of frames that is negative or too large is refused; 0 is not", () => {
    expect(pz_process(filter, input, output, -1)).toBe(-Status.badFrameCount);
    for (const frames of [2 ** 28, 2 ** 31 - 1])
      expect(pz_process(filter, input, output, frames)).toBe(-Status.badAddress);
    expect(pz_process(filter, input, output, 0)).toBe(0);
  });

  test("buffers that overlap are refused, unless input and output are one", () => {
    const results = [pz_process(filter, input, input + FRAME_BYTES, 4), pz_process(filter, input + 8, input, 4)];
    results.push(pz_process(filter, filter + size - 8, output, 1), pz_process(filter, input, filter, 1));
    if (build !== "baked") results.push(pz_create(spec, size, spec));
    expect(new Set(results)).toEqual(new Set([-Status.overlappingBuffers]));
    expect(pz_process(filter, input, input, 8)).toBe(8);
  });

  test("a buffer that holds no filter is refused", () => {
    const other = arena.place(size);
    expect([pz_reset(other), pz_process(other, input, output, 8)]).toEqual([-Status.notSetUp, -Status.notSetUp]);
  });

  test("a copy of a filter's bytes is a filter, even at an odd address", () => {
    new Float64Array(module.buffer, input, 16).fill(0.25);
    pz_process(filter, input, output, 8);
    const copy = arena.place(size + 1) + 1;
    arena.bytes(filter, size).copy(arena.bytes(copy, size));
    const [first, second] = [filter, copy].map((handle) => {
      expect(pz_process(handle, input, output, 8)).toBe(8);
      return [...new Float64Array(module.buffer, output, 16)];
    });
    expect(second).toEqual(first);
    expect(first[0]).toBeGreaterThan(0.2);
  });

  if (build === "baked") return;
  test("a block of another kind or version is refused by name", () => {
    const sizeWith = (offset: number, value: number) => {
      const address = arena.place(design.block);
      arena.bytes(address, design.block.length).writeUInt32LE(value, offset);
      return pz_size(address);
    };
    expect(sizeWith(0, 0)).toBe(-Status.badBlock);
    expect(sizeWith(4, 2)).toBe(-Status.badVersion);
    expect(sizeWith(8, design.block.length - 8)).toBe(-Status.badBlock);
    expect(sizeWith(16, 4)).toBe(-Status.badFormat);
    expect(sizeWith(20, 0)).toBe(-Status.badChannels);
    const stages = pz_size(arena.place(encodeSpec(design.spec)));
    if (build === "run") expect(stages).toBe(-Status.needsDesign);
    else expect(stages).toBeGreaterThanOrEqual(size);
  });
});
