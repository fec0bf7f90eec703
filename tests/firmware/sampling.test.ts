// The sampling example, unchanged. QEMU's ADC counts up in steps of 7, and its missing DAC logs what is written to it.
import { describe, expect, test } from "vitest";
import type { Design } from "../../host/design/design.js";
import type { Board } from "../../host/engines/board/board.js";
import { linkFirmware } from "../../host/engines/board/qemu.js";
import { Filter } from "../../host/filter.js";
import { readModuleBytes } from "../../host/load.js";
import { FULL_SCALE, SAMPLE_ARRAYS } from "../../host/samples.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { connect, COUNTED_TIME, design, designer, exampleFirmware, FORMATS, LOWPASS } from "./support.js";

const BLOCK = 64;
const MIDDLE = 2048;

async function waitForFrames(board: Board, count: number) {
  const { frames } = await board.status();
  await expect.poll(async () => (await board.status()).frames, { timeout: 500_000 }).toBeGreaterThan(frames + count);
}

/** The DAC's values, from the first that a filter gave: two blocks of silence come before it. */
async function recordDac(elf: string, meanwhile: (board: Board) => Promise<void>) {
  const work = workFolder();
  const board = await connect("stm32", elf, [...COUNTED_TIME, "-d", "unimp", "-D", work.path("log")]);
  await meanwhile(board);
  await waitForFrames(board, 1000);
  expect((await board.status()).overruns).toBe(0);
  await board.close();
  const values = work
    .read("log")
    .match(/(?<=^DAC: .* write .*offset 0x008, value )0x\w+(?=\))/gm)!
    .map(Number);
  expect(values.splice(0, 2 * BLOCK)).toEqual(new Array(2 * BLOCK).fill(MIDDLE));
  return values;
}

/** What the host makes of the ADC's readings from number `start` up to `end`, as values for the DAC. */
function onHost(filter: Design, start: number, end: number) {
  const { format } = filter.spec;
  const step = FULL_SCALE[format] / MIDDLE;
  const input = new SAMPLE_ARRAYS[format](end - start).map(
    (_, at) => (((7 * (start + at + 1)) % 4096) - MIDDLE) * step,
  );
  return Array.from(new Filter(designer, filter).process(input), (sample) => {
    const level = Math.floor((format === "f64" ? Math.fround(sample) : sample) / step);
    return Math.max(0, Math.min(4095, level + MIDDLE));
  });
}

describe.skipIf(lacks("stm32"))("the sampling example", () => {
  test.each(FORMATS)("gives the host's output in %s", async (format) => {
    const filter = design(LOWPASS, format);
    const output = await recordDac(await exampleFirmware(), (board) => board.install(filter.block));
    expect(output.length).toBeGreaterThan(800);
    expect(output).toEqual(onHost(filter, 0, output.length));
  });

  test("starts with the block in its flash, and a steady push takes over with no jump and no sample lost", async () => {
    const [first, second] = [design(LOWPASS), design("start=steady | butterworth lowpass order=2 cutoff=5")];
    const elf = await linkFirmware("stm32", await readModuleBytes("run"), {
      variables: { SAMPLE_RATE: 1000, BLOCK: "first.block" },
      files: { "first.block": first.block },
    });
    const output = await recordDac(elf, async (board) => {
      await waitForFrames(board, 200);
      await board.install(second.block);
    });
    const before = onHost(first, 0, output.length);
    const swap = BLOCK * Math.floor(output.findIndex((value, at) => value !== before[at]) / BLOCK);
    expect(swap).toBeGreaterThan(0);
    expect(output.slice(swap)).toEqual(onHost(second, swap, output.length));
    expect(Math.abs(output[swap] - ((7 * (swap + 1)) % 4096))).toBeLessThanOrEqual(1);
  });

  test("counts overruns, and still answers, when the filter is too slow for the rate", async () => {
    const board = await connect("stm32", await exampleFirmware(), COUNTED_TIME);
    await board.install(design("fir lowpass taps=64 cutoff=1000", "f64", 50_000).block);
    await waitForFrames(board, 5 * BLOCK);
    expect((await board.status()).overruns).toBeGreaterThan(5);
  });

  test("uses the same heap after a million samples, and after a hundred pushes", async () => {
    const board = await connect("stm32", await exampleFirmware(), COUNTED_TIME);
    const { block } = design("butterworth lowpass order=2 cutoff=1000", "q15", 100_000);
    await board.install(block);
    const { heapBytes } = await board.status();
    await waitForFrames(board, 1_000_000);
    expect((await board.status()).heapBytes).toBe(heapBytes);

    const others = ["median length=9", "fir lowpass taps=33 cutoff=50", LOWPASS];
    for (let push = 0; push < 99; push++) await board.install(design(others[push % 3], FORMATS[push % 4]).block);
    await board.install(block);
    expect((await board.status()).heapBytes).toBe(heapBytes);
  });
});
