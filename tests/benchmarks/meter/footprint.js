// Prints the flash and RAM of the example firmware, with an 8th-order low-pass running. docs/c-library.md has the table.
import { bake } from "../../../dist/host/backends/wasm/bake.js";
import { designFilter } from "../../../dist/host/core/design/design-filter.js";
import { Board } from "../../../dist/host/engines/board/board.js";
import { linkFirmware, openQemu } from "../../../dist/host/engines/board/qemu.js";
import { runProgram } from "../../../dist/host/engines/programs.js";
import { loadModule, readModuleBytes } from "../../../dist/host/engines/load.js";

const SIZE_PROGRAMS = { stm32: "arm-none-eabi-size", rv32: "riscv64-unknown-elf-size" };

const line = "sampleRate=1000 format=q15 | butterworth lowpass order=8 cutoff=100";
const design = designFilter(await loadModule(), line);
const modules = {
  baked: await bake(design),
  "polezero-run.wasm": await readModuleBytes("run"),
  "polezero.wasm": await readModuleBytes("full"),
};

/** @type {(target: "stm32" | "rv32", name: keyof typeof modules, tailCalls?: boolean) => Promise<string>} */
async function row(target, name, tailCalls = true) {
  const elf = await linkFirmware(target, modules[name], { tailCalls, variables: { SAMPLE_RATE: 1000 } });
  const size = (/** @type {string} */ style) => runProgram([SIZE_PROGRAMS[target], style, elf], "size failed");
  const [code, data] = (await size("-B")).split("\n")[1].trim().split(/\s+/).map(Number);
  const zeroed = Number(/^\.bss +(\d+)/m.exec(await size("-A"))?.[1]);
  const board = await Board.connect(await openQemu(target, elf));
  try {
    if (name !== "baked") await board.install(design.block);
    const { heapBytes, stackBytes } = await board.status();
    const cells = [code + data, data + zeroed, heapBytes, stackBytes].map((bytes) => (bytes / 1024).toFixed(1));
    return `| ${target}${tailCalls ? "" : ", no tail calls"} | ${name} | ${cells.join(" | ")} |`;
  } finally {
    await board.close();
  }
}

console.log("| Firmware | Module | Flash, KiB | Static RAM | Heap | Stack |\n|---|---|--:|--:|--:|--:|");
for (const name of Object.keys(modules)) console.log(await row("stm32", name));
for (const tailCalls of [true, false]) console.log(await row("rv32", "polezero-run.wasm", tailCalls));
