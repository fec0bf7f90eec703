// What the tuning of wasm3 is worth on RV32, in instructions, which QEMU counts exactly.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Filter } from "../../host/core/filter.js";
import { bytesOf, FULL_SCALE, SAMPLE_ARRAYS } from "../../host/core/samples.js";
import { ROOT } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { designer, runOnBoard } from "./support.js";

const FRAMES = 256;
const ECG = JSON.parse(readFileSync(join(ROOT, "examples/ecg/filter.json"), "utf8"));

const JOBS = ["f32", "q31", "q15"].map((format) => {
  const design = designFilter(designer, { ...ECG, precision: "native", format });
  const input = new SAMPLE_ARRAYS[format](FRAMES).map((_, index) => (Math.sin(index ** 2) * FULL_SCALE[format]) / 4);
  return { format, design, input, checksum: crc32(bytesOf(new Filter(designer, design).process(input))) };
});

const array = (bytes: Uint8Array) => `(const unsigned char[]){${bytes}}`;
const BLOCKS = `#define FRAMES ${FRAMES}
static const struct { const void *block; unsigned block_bytes; const void *input; } JOBS[] = {
${JOBS.map(({ design: { block }, input }) => `{${array(block)}, ${block.length}, ${array(bytesOf(input))}}`)}};`;

/** For each job, the instructions a sample and the bytes of stack. The bits must be V8's. */
async function count(tuned: boolean, tailCalls: boolean) {
  const options = { tuned, tailCalls, files: { "blocks.h": BLOCKS } };
  const frames = await runOnBoard("rv32", "run", "count.c", options, ["-icount", "shift=0"]);
  expect(frames.map((frame) => frame.readUInt32LE(4))).toEqual(JOBS.map(({ checksum }) => checksum));
  return frames.map((frame) => ({ cost: Math.round(frame.readUInt32LE(0) / FRAMES), stack: frame.readUInt32LE(8) }));
}

const compare = (stock, tuned) =>
  JOBS.map(({ format }, job) => `${format}: ${JSON.stringify(stock[job])} to ${JSON.stringify(tuned[job])}`).join("\n");

describe.skipIf(lacks("rv32"))("the native ECG filter on RV32, with the same bits", () => {
  test("takes fewer instructions in f32 with the f32 register", async ({ annotate }) => {
    const [stock, tuned] = [await count(false, true), await count(true, true)];
    await annotate(compare(stock, tuned));
    expect(tuned[0].cost).toBeLessThan(stock[0].cost);
  });

  test("without tail calls, takes less stack with the dispatch loop, for under 30% more instructions", async ({
    annotate,
  }) => {
    const [stock, tuned] = [await count(false, false), await count(true, false)];
    await annotate(compare(stock, tuned));
    for (const job of JOBS.keys()) {
      expect(tuned[job].cost).toBeLessThan(1.3 * stock[job].cost);
      expect(tuned[job].stack).toBeLessThan(stock[job].stack);
    }
  });
});
