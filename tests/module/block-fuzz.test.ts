import fc from "fast-check";
import { expect, test } from "vitest";
import { FilterField } from "../../assembly/abi/constants.js";
import { Status } from "../../assembly/abi/status.js";
import type { Module } from "../../host/core/module.js";
import { encodeSpec } from "../../host/core/spec/encode.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { Arena } from "../support/guarded.js";
import { designOrSkip, moduleFor } from "../support/modules.js";
import { noise } from "../support/signals.js";
import { arbitraryTunableSpec } from "../tuning/arbitrary.js";

const designer = await moduleFor();
const RUNS = Number(process.env.FUZZ_RUNS ?? 6000);
const MOST_BYTES = 100_000;
const INPUT = new Uint8Array(noise(2000).buffer);

const WORDS = [0x7fffffff, 0x80000000, 0xffffffff, 0x7ff00000, 0x7ff80000, 0x7fefffff, 0x7f800000, 0x3ff00000, 65536];
const change = fc.record({
  // Most often in the headers, where the sizes are.
  place: fc.oneof(fc.integer({ min: 2, max: 30 }), fc.nat(10_000)),
  word: fc.oneof(fc.nat(12), fc.nat(300), fc.constantFrom(...WORDS), fc.nat(0xffffffff)),
});

/** Says whether the block made a filter that ran. A trap, or a write outside the buffers, throws. */
function tryBlock(module: Module, block: Uint8Array, frames: number) {
  const { pz_size, pz_create, pz_process, pz_prime, pz_reset, pz_tune } = module.exports;
  const arena = new Arena(module, 3 * MOST_BYTES + block.length);
  const spec = arena.place(block);
  const size = pz_size(spec);
  const length = size > 0 && size <= MOST_BYTES ? size : 256;
  const filter = arena.place(length);
  const status = pz_create(filter, length, spec);
  expect(status).toBeLessThanOrEqual(length === size ? 0 : -1);
  if (status === 0) {
    const field = (offset: number) => arena.bytes(filter, size).readUInt32LE(offset);
    const most = field(FilterField.outputFrameBytes) * field(FilterField.growth);
    frames = Math.floor(Math.min(frames, INPUT.length / field(FilterField.inputFrameBytes), MOST_BYTES / most));
    const input = arena.place(INPUT);
    const output = arena.place(frames * most);
    for (let call = 0; call < 3; call++) {
      expect(pz_process(filter, input, output, frames)).toBeGreaterThanOrEqual(0);
      expect([0, -Status.badIndex]).toContain(pz_tune(filter, 0, [100, 1e30, 0][call]));
      expect(call ? pz_reset(filter) : pz_prime(filter, 0)).toBe(0);
    }
  }
  arena.close();
  return status === 0;
}

test.each([
  ["finished", "run"],
  ["finished", "simd"],
  ["stage", "full"],
] as const)("no damage to a %s block makes the %s build trap, hang or leave its buffers", async (kind, build) => {
  const module = await moduleFor("v8", build);
  const outcomes = [0, 0];
  const specs = fc.oneof({ arbitrary: arbitrarySpec(), weight: 5 }, { arbitrary: arbitraryTunableSpec(), weight: 1 });
  const changes = fc.array(change, { minLength: 1, maxLength: 3 });
  const property = fc.property(specs, changes, fc.constantFrom(1, 7, 300), (spec, words, frames) => {
    const design = designOrSkip(designer, spec);
    const block = Buffer.from(kind === "stage" ? encodeSpec(design.spec) : design.block);
    for (const { place, word } of words) block.writeUInt32LE(word, (4 * place) % block.length);
    outcomes[+tryBlock(module, block, frames)]++;
  });
  fc.assert(property, { seed: 10, numRuns: RUNS });
  expect(Math.min(...outcomes)).toBeGreaterThan(RUNS / 10);
});
