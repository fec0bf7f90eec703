import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { runProgram } from "../../host/engines/programs.js";
import { FIRMWARE, wasm3Source } from "../../host/engines/wasm3-source.js";
import { workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { connectToProgram, expectGolden } from "./support.js";

test.skipIf(lacks("xtensa", "cmake"))(
  "as a CMake subdirectory on an Xtensa core, the library gives the released bits in 8 KiB of stack",
  async ({ annotate }) => {
    const { folder, path } = workFolder();
    const settings = [`-DFIRMWARE=${FIRMWARE}`, `-DWASM3_DIR=${await wasm3Source()}`];
    const project = fileURLToPath(new URL("xtensa", import.meta.url));
    await runProgram(["cmake", "-S", project, "-B", folder, ...settings], "cmake failed");
    await runProgram(["cmake", "--build", folder, "-j2"], "the build failed");

    const machine = "-M sim -cpu lx106 -display none -monitor none -serial none -semihosting".split(" ");
    const board = await connectToProgram([
      "qemu-system-xtensa",
      ...machine,
      "-device",
      `loader,file=${path("board")},cpu-num=0`,
    ]);
    await expectGolden(board);
    const { stackBytes } = await board.status();
    await annotate(`stack ${stackBytes} bytes`);
    expect(stackBytes).toBeLessThanOrEqual(8 * 1024);
  },
);
