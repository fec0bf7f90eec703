import { describe, expect, test } from "vitest";
import { bake } from "../../host/backends/wasm/bake.js";
import { Filter } from "../../host/core/filter.js";
import { FULL_SCALE, SAMPLE_ARRAYS } from "../../host/core/samples.js";
import { encodeFrame } from "../../host/engines/board/frame.js";
import { Message } from "../../host/engines/board/protocol.js";
import { linkFirmware } from "../../host/engines/board/qemu.js";
import { readModuleBytes } from "../../host/engines/load.js";
import { lacks } from "../engines/tools.js";
import { plugIn } from "./cable.js";
import { connect, design, designer, exampleFirmware, FORMATS } from "./support.js";

const LINE = "notch frequency=100 q=5 tune=80,160 | butterworth lowpass order=2 cutoff=200 tune=100,300";
const FRAMES = 150;

/** Two for each frame; some are outside the ranges, and one is NaN. */
const FREQUENCIES = new Float32Array(2 * FRAMES).map((_, index) => 150 + 75 * Math.sin(index ** 2)).with(9, NaN);

/** Tunes the board frame by frame and then in batches, and expects V8's output and counts, and no allocation. */
async function expectAsV8(board, filter) {
  const { format, channels } = filter.spec;
  const frames = channels > 1 ? 8 : FRAMES;
  const input = new SAMPLE_ARRAYS[format](frames * channels).map((_, at) => (Math.sin(at) * FULL_SCALE[format]) / 4);
  const desktop = new Filter(designer, filter);
  const expected = Array.from({ length: frames }, (_, frame) => {
    for (const index of [0, 1]) desktop.tune(FREQUENCIES[2 * frame + index], index);
    return [...desktop.process(input.subarray(frame * channels, (frame + 1) * channels))];
  });

  await board.start(filter);
  const { heapBytes } = await board.status();
  await expect(board.tune(100, 2)).rejects.toThrow("the board refused");
  for (const index of [0, 1]) await board.tune(FREQUENCIES[index], index);
  const first = await board.process(input.subarray(0, channels));
  const rest = await board.processTuned(input.subarray(channels), FREQUENCIES.subarray(2, 2 * frames));
  expect([...first, ...rest], format).toEqual(expected.flat());
  expect(desktop.counts.limited).toBeGreaterThan(0);
  expect([await board.counts(), (await board.status()).heapBytes]).toEqual([desktop.counts, heapBytes]);
}

describe.skipIf(lacks("stm32", "rv32", "socat"))("tuning on a board", () => {
  test.each(["stm32", "rv32"] as const)("gives V8's bits on %s, and allocates nothing", async (target) => {
    const board = await connect(target, await linkFirmware(target, await readModuleBytes("run")));
    for (const format of FORMATS) await expectAsV8(board, design(LINE, format));
    // A frame too long to share a message with another.
    await expectAsV8(board, design(`channels=64 | ${LINE}`, "f64"));
  });

  test("gives V8's bits with a baked module", async () => {
    const filter = design(LINE, "f32");
    await expectAsV8(await connect("stm32", await linkFirmware("stm32", await bake(filter))), filter);
  });

  test("polezero tune retunes the live filter, or says why it cannot", async () => {
    const cable = await plugIn(await exampleFirmware());
    const expectTune = async (words: string, status: number, message: string) =>
      expect(await cable.polezero("tune", ...words.split(" "))).toMatchObject({
        status,
        stderr: expect.stringContaining(message),
      });
    await expectTune("120", 2, "no live filter; push one first");
    await cable.withBoard((board) => board.install(design(LINE).block));
    await expectTune("250 --index 1", 0, "to 250 Hz");
    await expectTune("250", 0, "outside the stage's range");
    await expectTune("120 --index 2", 2, "the board refused");

    // As to the first release's firmware, which knows no request after `status`.
    cable.faults.toBoard = (frame, body) => (body[1] > Message.status ? encodeFrame(body.fill(0x7f, 1, 2)) : frame);
    await expectTune("120", 2, "too old for this; build it with this polezero, and flash it again");
  });
});
