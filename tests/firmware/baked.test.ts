import { describe, expect, test } from "vitest";
import { buildFirmware } from "../../host/engines/board/firmware.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { connect, COUNTED_TIME } from "./support.js";

describe.skipIf(lacks("stm32", "rv32"))("a baked module on a board", () => {
  test.each([
    "format=q15 | fir lowpass taps=1023 cutoff=40",
    "format=q31 start=steady | interpolate factor=3 | butterworth lowpass order=3 cutoff=100",
    // Its table ends in zeros, which the module's data leaves out.
    `format=f32 | transfer b=1,0.5,${new Array(300).fill(0)}`,
  ])("may have a long table of coefficients: %#", (line) => {
    const work = workFolder();
    expect(work.polezero(["bake", line, "--rate", "1000", "-o", "baked.wasm"]).status).toBe(0);
    work.polezero(["golden", line, "--rate", "1000", "--frames", "200", "-o", "golden.json"]);
    const engines = "qemu-stm32,qemu-rv32";
    const { status, stderr } = work.polezero(["verify", "golden.json", "--module", "baked.wasm", "--engine", engines]);
    expect(status, stderr).toBe(0);
  });

  test("is sampled at the rate that its header states", async () => {
    const work = workFolder();
    work.polezero(["bake", "notch frequency=60 q=5", "--rate", "360", "--format", "q15", "-o", "baked.h"]);
    // The firmware cannot sample at this rate, so it starts only if it takes the header's.
    const variables = { MODULE: "baked.h", SAMPLE_RATE: 1_000_000 };
    const elf = await buildFirmware("stm32", { variables, files: { "baked.h": work.read("baked.h") } });
    const board = await connect("stm32", elf, COUNTED_TIME);
    await expect.poll(async () => (await board.status()).frames, { timeout: 60_000 }).toBeGreaterThan(0);
    await board.close();
  });
});
