import { join } from "node:path";
import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { buildFirmware } from "../../host/engines/board/firmware.js";
import { encodeFrame } from "../../host/engines/board/frame.js";
import { Message } from "../../host/engines/board/protocol.js";
import { linkFirmware } from "../../host/engines/board/qemu.js";
import { readModuleBytes } from "../../host/engines/load.js";
import { polezero, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { type Fault, plugIn } from "./cable.js";
import { design, exampleFirmware, GOLDEN_FOLDER, LOWPASS } from "./support.js";

const OPTIONS = ["--rate", "1000", "--format", "q15"];
const NOTCH = "notch frequency=50 q=10";
const GOLDEN = join(GOLDEN_FOLDER, "butterworth.q15.json");

const flipBit: Fault = (frame) => frame.map((byte, index) => (index === frame.length >> 1 ? byte ^ 1 : byte));
const cut: Fault = (frame) => frame.subarray(0, frame.length >> 1);
const lose: Fault = () => new Uint8Array();
const babble: Fault = (frame) => Buffer.concat([Buffer.from("boot: ~}rst 0x1~\r\n".repeat(80)), frame]);

/** Spoils the frames that `applies` picks, `times` times. */
function spoil(fault: Fault, applies: (body: Buffer) => boolean, times = Infinity): Fault {
  return (frame, body) => (applies(body) && times-- > 0 ? fault(frame, body) : frame);
}
const isA = (message: Message) => (body: Buffer) => body[1] === message;

/** A board that samples through a low-pass. */
async function runningBoard() {
  const cable = await plugIn(await exampleFirmware());
  const { block } = design(LOWPASS);
  await cable.withBoard((board) => board.install(block));
  return {
    ...cable,
    async expectUnharmed() {
      cable.faults.toBoard = cable.faults.toHost = undefined;
      await cable.withBoard(async (board) => {
        const { blockChecksum, frames } = await board.status();
        expect(blockChecksum).toBe(crc32(block));
        await expect.poll(async () => (await board.status()).frames, { timeout: 60_000 }).toBeGreaterThan(frames);
      });
    },
  };
}

describe.skipIf(lacks("stm32", "socat"))("serial:PORT", () => {
  test("verify and run give the desktop's bits, and leave the live filter alone", async () => {
    const cable = await runningBoard();
    expect(await cable.polezero("verify", GOLDEN)).toMatchObject({ status: 0 });
    cable.work.write("in.csv", Array.from({ length: 300 }, (_, row) => `${Math.sin(row)},${row}\n`).join(""));
    const words = ["run", NOTCH, "in.csv", "--rate", "1000", "--columns", "1,2"];
    expect(await cable.polezero(...words)).toMatchObject({ status: 0, stdout: cable.work.polezero(words).stdout });
    await cable.expectUnharmed();
  });

  test("push replaces the live filter", async () => {
    const cable = await runningBoard();
    const { status, stderr } = await cable.polezero("push", NOTCH, ...OPTIONS, "--steady");
    expect([status, stderr]).toEqual([0, expect.stringContaining("a steady start")]);
    const { blockChecksum } = await cable.withBoard((board) => board.status());
    expect(blockChecksum).toBe(crc32(design(`start=steady | ${NOTCH}`).block));
  });

  test("a frame that is damaged once is sent again, and no sample is filtered twice", async () => {
    const cable = await runningBoard();
    cable.faults.toBoard = spoil(cut, isA(Message.upload), 1);
    cable.faults.toHost = spoil(flipBit, (body) => body.length > 100, 1);
    const { status, stderr } = await cable.polezero("verify", GOLDEN);
    expect([status, stderr]).toEqual([0, expect.stringContaining("damaged or lost, and was sent again")]);
  });

  test("noise between frames does no harm", async () => {
    const cable = await runningBoard();
    cable.faults.toBoard = cable.faults.toHost = babble;
    expect(await cable.polezero("verify", GOLDEN)).toMatchObject({ status: 0 });
  });

  test.each<[string, "toBoard" | "toHost", Fault, RegExp]>([
    ["noise in each request", "toBoard", spoil(flipBit, isA(Message.upload)), /damaged by noise or cut short/],
    ["noise in each reply", "toHost", flipBit, /damaged by noise or cut short/],
    ["a frame that is always cut", "toBoard", spoil(cut, isA(Message.install)), /damaged by noise or cut short/],
    ["a silent board", "toBoard", lose, /silent: no answer in [\d.]+ s. Check the wiring/],
    [
      "another version of the link",
      "toHost",
      (_, body) => encodeFrame(body.fill(2, 0, 1)),
      /speaks version 2 of the link/,
    ],
  ])("%s ends a push with a clear error", async (_, direction, fault, message) => {
    const cable = await runningBoard();
    cable.faults[direction] = fault;
    const { status, stderr } = await cable.polezero("push", NOTCH, ...OPTIONS);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    await cable.expectUnharmed();
  });

  test("a push whose answer never arrives says that it may have worked", async () => {
    const cable = await runningBoard();
    cable.faults.toBoard = (frame, body) => {
      if (body[1] === Message.install) cable.faults.toHost = flipBit;
      return frame;
    };
    const { status, stderr } = await cable.polezero("push", NOTCH, ...OPTIONS);
    expect([status, stderr]).toEqual([2, expect.stringContaining("may run either filter")]);
  });

  test("a filter that the board cannot take is refused with the reason", async () => {
    const cable = await runningBoard();
    for (const [line, message] of [
      ["moving-average length=100000", /too large for the board's free memory/],
      [
        "fir lowpass taps=16001 cutoff=100 | fir highpass taps=16001 cutoff=10",
        /too large for the board's free memory/,
      ],
      ["decimate factor=2", /the rate cannot change/],
      [`channels=2 | ${NOTCH}`, /one channel/],
    ] as const) {
      const { status, stderr } = await cable.polezero("push", line, "--rate", "1000");
      expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    }
    await cable.expectUnharmed();
  });

  test("a bad block is refused", async () => {
    const cable = await runningBoard();
    const { block } = design(NOTCH);
    await cable.withBoard(async (board) => {
      for (const bad of [block.slice(0, -8), block.slice(0, 3), block.with(0, 0), block.slice().fill(0xff, 56)])
        await expect(board.install(bad)).rejects.toThrow("the board refused: the block is damaged");
      await expect(board.install(block.with(4, 9))).rejects.toThrow(/a version that the module does not read/);
    });
    await cable.expectUnharmed();
  });

  test("a port that is unplugged, busy or missing is named", async () => {
    const cable = await runningBoard();
    const busy = await cable.withBoard(() => cable.polezero("verify", GOLDEN));
    expect(busy).toMatchObject({ status: 2, stderr: expect.stringContaining("another program has the port open") });
    cable.faults.toBoard = spoil((...frame) => (cable.unplug(), lose(...frame)), isA(Message.process));
    const unplugged = await cable.polezero("verify", GOLDEN);
    expect(unplugged).toMatchObject({ status: 2, stderr: expect.stringMatching(/unplugged|the port failed/) });
    const missing = polezero(["verify", GOLDEN, "--engine", `serial:${cable.work.path("none")}`]);
    expect(missing).toMatchObject({ status: 2, stderr: expect.stringContaining("there is no such port") });
  });

  test("a board whose module differs is reported", async () => {
    const customSection = Uint8Array.of(0, 2, 1, 120);
    const module = Buffer.concat([await readModuleBytes("run"), customSection]);
    const cable = await plugIn(await linkFirmware("stm32", module));
    const { status, stderr } = await cable.polezero("verify", GOLDEN);
    const checksum = crc32(module).toString(16).padStart(8, "0");
    expect([status, stderr]).toEqual([0, expect.stringContaining(`CRC-32 ${checksum}) differs from the host's`)]);
    const newer = design(NOTCH).block.with(4, 9);
    await expect(cable.withBoard((board) => board.install(newer))).rejects.toThrow(/too old .* flash it again/);
  });

  test("a baked header samples from power-up, verifies, and refuses a push", async () => {
    const work = workFolder();
    expect(work.polezero(["bake", LOWPASS, ...OPTIONS, "-o", "baked.h", "--name", "hum"]).status).toBe(0);
    expect(work.read("baked.h")).toContain("hum_module[]");
    const options = { variables: { MODULE: "baked.h" }, files: { "baked.h": work.read("baked.h") } };
    const cable = await plugIn(await buildFirmware("stm32", options));
    await cable.withBoard((board) =>
      expect.poll(async () => (await board.status()).frames, { timeout: 60_000 }).toBeGreaterThan(0),
    );
    expect(await cable.polezero("verify", GOLDEN)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("it is baked"),
    });
    expect(await cable.polezero("verify", join(GOLDEN_FOLDER, "notch.q15.json"))).toMatchObject({ status: 1 });
    const { status, stderr } = await cable.polezero("push", NOTCH, ...OPTIONS);
    expect([status, stderr]).toEqual([2, expect.stringContaining("changes only by flashing")]);
  });
});
