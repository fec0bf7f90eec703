// tests/golden/released.test.ts replays the same files on V8 and wasm3.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { linkFirmware } from "../../host/engines/board/qemu.js";
import { parseGolden } from "../../host/golden/file.js";
import { replayGolden } from "../../host/golden/replay.js";
import { readModuleBytes } from "../../host/engines/load.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { polezero, ROOT, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { connect, designer, GOLDEN_FILES, GOLDEN_FOLDER } from "./support.js";

const readGolden = (name: string) => readFileSync(join(GOLDEN_FOLDER, name), "utf8");

describe.skipIf(lacks("cc", "stm32", "rv32"))("the emulated boards", () => {
  test.each(["qemu-stm32", "qemu-rv32"])("%s gives the released bits", (engine) => {
    const { status, stderr } = polezero(["verify", ...GOLDEN_FILES, "--engine", engine], { cwd: GOLDEN_FOLDER });
    const count = GOLDEN_FILES.length;
    expect([status, stderr.replace(/^ok .*\n/gm, "")]).toEqual([
      0,
      `${count} of ${count} replays gave identical bits\n`,
    ]);
  });

  test("a changed file fails on each engine", () => {
    const work = workFolder();
    const file = JSON.parse(readGolden("butterworth.q31.json"));
    file.output[40] += 1;
    work.write("changed.json", JSON.stringify(file));
    const engines = ["v8", "wasm3", "qemu-stm32", "qemu-rv32"];
    const { status, stderr } = work.polezero(["verify", "changed.json", "--engine", engines.join()]);
    expect(status).toBe(1);
    for (const engine of engines)
      expect(stderr).toMatch(new RegExp(`MISMATCH .* on ${engine}: first at frame 40,.* 1 ULP`));
  });

  test("the whole ECG comes back from the STM32 as from V8", () => {
    const [desktop, board] = ["v8", "qemu-stm32"].map((engine) =>
      polezero(["run", "filter.json", "mitbih-208.csv", "--engine", engine], { cwd: join(ROOT, "examples/ecg") }),
    );
    expect([desktop.status, board.status], board.stderr).toEqual([0, 0]);
    expect(desktop.stdout.split("\n").length).toBeGreaterThan(108_000);
    expect(board.bytes.equals(desktop.bytes)).toBe(true);
  });

  // As Arduino builds it for an ESP32, whose frames are up to three times as large, and whose task has 48 KiB.
  test("with stock wasm3 and no tail calls, RV32 gives the same bits in 16 KiB of stack, and no filter allocates", async ({
    annotate,
  }) => {
    const board = await connect(
      "rv32",
      await linkFirmware("rv32", await readModuleBytes("run"), { tailCalls: false, tuned: false }),
    );
    const process = board.process.bind(board);
    let growth = 0;
    board.process = async (input) => {
      const before = await board.status();
      const output = await process(input);
      growth = (await board.status()).heapBytes - before.heapBytes;
      return output;
    };
    for (const name of GOLDEN_FILES) {
      const golden = parseGolden(readGolden(name));
      const difference = await replayGolden(board, designFilter(designer, golden.spec as Spec), golden);
      expect([difference, growth], name).toEqual([undefined, 0]);
    }
    const { stackBytes } = await board.status();
    await annotate(`stack ${stackBytes} bytes`);
    expect(stackBytes).toBeLessThanOrEqual(16 * 1024);
  });
});
