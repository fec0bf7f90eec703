// The sampling examples, unchanged. QEMU's ADC counts up in steps of 7, and its missing DAC logs what is written to it.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bakeC } from "../../host/backends/c/index.js";
import type { Design } from "../../host/core/design/design.js";
import type { Board } from "../../host/engines/board/board.js";
import { buildFirmware } from "../../host/engines/board/firmware.js";
import { linkFirmware, openQemu } from "../../host/engines/board/qemu.js";
import { Filter } from "../../host/core/filter.js";
import { readModuleBytes } from "../../host/engines/load.js";
import { FULL_SCALE, SAMPLE_ARRAYS } from "../../host/core/samples.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { connect, COUNTED_TIME, design, designer, exampleFirmware, expectGolden, FORMATS, LOWPASS } from "./support.js";

const BLOCK = 64;
const MIDDLE = 2048;

async function waitForFrames(board: Board, count: number) {
  const { frames } = await board.status();
  await expect.poll(async () => (await board.status()).frames, { timeout: 500_000 }).toBeGreaterThan(frames + count);
}

const dacValuesIn = (log: string) =>
  (log.match(/(?<=^DAC: .* write .*offset 0x008, value )0x\w+(?=\))/gm) ?? []).map(Number);

/** The DAC's values, from the first that a filter gave: two blocks of silence come before it. */
async function recordDac(elf: string, meanwhile: (board: Board) => Promise<void>) {
  const work = workFolder();
  const board = await connect("stm32", elf, [...COUNTED_TIME, "-d", "unimp", "-D", work.path("log")]);
  await meanwhile(board);
  await waitForFrames(board, 1000);
  expect((await board.status()).overruns).toBe(0);
  await board.close();
  const values = dacValuesIn(work.read("log"));
  expect(values.splice(0, 2 * BLOCK)).toEqual(new Array(2 * BLOCK).fill(MIDDLE));
  return values;
}

/** What the host makes of the ADC's readings from number `start` up to `end`, as values for the DAC. */
function onHost(filter: Design, start: number, end: number, tuning?: { at: number; hz: number }) {
  const { format } = filter.spec;
  const step = FULL_SCALE[format] / MIDDLE;
  const input = new SAMPLE_ARRAYS[format](end - start).map(
    (_, at) => (((7 * (start + at + 1)) % 4096) - MIDDLE) * step,
  );
  const running = new Filter(designer, filter);
  const early = [...running.process(input.subarray(0, tuning?.at ?? 0))];
  if (tuning) running.tune(tuning.hz);
  return [...early, ...running.process(input.subarray(early.length))].map((sample) => {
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

  test("in 64 KiB of RAM, pushes and trials take turns, and a refusal leaves the live filter's state", async () => {
    // QEMU shows only what goes to a DAC.
    const variables = { BOARD: "blackpill-f401", OUTPUT: "DAC", SAMPLE_RATE: 1000 };
    const elf = await linkFirmware("stm32", await readModuleBytes("run"), { variables });
    const [filter, tooLarge] = [design(LOWPASS, "q15", 300), design("moving-average length=20000")];
    const output = await recordDac(elf, async (board) => {
      await board.install(filter.block);
      const { heapBytes } = await board.status();
      await waitForFrames(board, 200);
      await expect(board.install(tooLarge.block)).rejects.toThrow("too large");
      await expect(board.install(design("decimate factor=2").block)).rejects.toThrow("the rate cannot change");
      await expectGolden(board, ["butterworth.q15.json", "butterworth.f32.json", "median.f64.json"]);
      await expect(board.start(tooLarge)).rejects.toThrow("too large");
      const after = await board.status();
      expect(after.heapBytes).toBeLessThanOrEqual(heapBytes);
      await waitForFrames(board, 300);
      expect((await board.status()).heapBytes).toBe(after.heapBytes);
    });
    expect(output).toEqual(onHost(filter, 0, output.length));

    const board = await connect("stm32", elf, COUNTED_TIME);
    for (const line of [LOWPASS, "fir lowpass taps=255 cutoff=100", "median length=5"])
      for (const format of FORMATS) await board.install(design(line, format).block);
  });

  test("with no room for a second interpreter, a bad trial block is still refused for its own fault", async () => {
    const variables = { BOARD: "blackpill-f401", SAMPLE_RATE: 1000 };
    const elf = await linkFirmware("stm32", await readModuleBytes("run"), { variables });
    const board = await connect("stm32", elf, COUNTED_TIME);
    const filter = design("moving-average length=1500");
    await board.install(filter.block);
    const newer = { ...filter, block: filter.block.with(4, 9) };
    await expect(board.start(newer)).rejects.toThrow("a version that the module does not read");
  });

  test("a tuning takes over between two blocks, with the filter's state kept", async () => {
    const filter = design("notch frequency=100 q=5 tune=80,160");
    const output = await recordDac(await exampleFirmware(), async (board) => {
      await board.install(filter.block);
      await waitForFrames(board, 200);
      expect(await board.tuneLive(140)).toBe(false);
    });
    const before = onHost(filter, 0, output.length);
    const swap = BLOCK * Math.floor(output.findIndex((value, at) => value !== before[at]) / BLOCK);
    expect(swap).toBeGreaterThan(0);
    expect(output).toEqual(onHost(filter, 0, output.length, { at: swap, hz: 140 }));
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

describe.skipIf(lacks("stm32"))("the example for plain C", () => {
  function firmwareOf(filter: Design) {
    const { source, header } = bakeC(designer, filter, { name: "mains", file: "hum" });
    // It cannot sample at this rate, so it starts only if it takes the header's.
    const variables = { FILTER: "hum.c", SAMPLE_RATE: 1_000_000 };
    return buildFirmware("stm32", { variables, files: { "hum.c": source, "hum.h": header } });
  }

  test.each(FORMATS)("gives the host's output in %s, in the interrupt that takes the sample", async (format) => {
    // Its gain makes the output saturate.
    const filter = design(`gain=1.5 | ${LOWPASS}`, format);
    const work = workFolder();
    work.write("log", "");
    const line = await openQemu("stm32", await firmwareOf(filter), [
      ...COUNTED_TIME,
      "-d",
      "unimp",
      "-D",
      work.path("log"),
    ]);
    onTestFinished(() => line.close());
    let printed = "";
    line.listen(
      (bytes) => (printed += bytes),
      () => {},
    );
    const written = () => dacValuesIn(work.read("log")).slice(0, 1000);
    await vi.waitUntil(() => printed.endsWith("\n") && written().length === 1000, { timeout: 60_000, interval: 200 });
    await line.close();
    expect(printed).toContain("passed its self-test");
    expect(written()).toEqual(onHost(filter, 0, 1000));
  });

  test("is not built around a filter of two channels", async () => {
    await expect(firmwareOf(design(`channels=2 | ${LOWPASS}`))).rejects.toThrow("of one real channel");
  });
});
