import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";
import { designFilter } from "../../host/design/design-filter.js";
import { Board } from "../../host/engines/board/board.js";
import { buildFirmware } from "../../host/engines/board/firmware.js";
import { FrameParser } from "../../host/engines/board/frame.js";
import { linkFirmware, openQemu, qemuCommand } from "../../host/engines/board/qemu.js";
import { loadModule, readModuleBytes } from "../../host/load.js";
import { ROOT } from "../cli/command.js";

export const GOLDEN_FOLDER = join(ROOT, "tests/golden/files");
export const GOLDEN_FILES = readdirSync(GOLDEN_FOLDER);
export const LOWPASS = "butterworth lowpass order=8 cutoff=100";
export const FORMATS = ["f64", "f32", "q31", "q15"] as const;

/** The emulated clock counts 62.5 million instructions a second, however busy the machine. */
export const COUNTED_TIME = ["-icount", "shift=4,sleep=off"];

export const designer = await loadModule();

export const design = (line: string, format = "q15", rate = 1000) =>
  designFilter(designer, `sampleRate=${rate} format=${format} | ${line}`);

/** The STM32 example as `make` builds it, sampling included. */
export const exampleFirmware = async () =>
  linkFirmware("stm32", await readModuleBytes("run"), { variables: { SAMPLE_RATE: 1000 } });

/** Lasts for the current test. */
export async function connect(target: "stm32" | "rv32", elf: string, qemuOptions: string[] = []) {
  const board = await Board.connect(await openQemu(target, elf, qemuOptions));
  onTestFinished(() => board.close());
  return board;
}

/** Runs a C program of this folder around polezero.wasm on the emulated STM32, and gives the frames that it sent. */
export async function runOnStm32(program: string, headers: Record<string, string> = {}) {
  const sources = [program, "program.h"].map((name) => [name, readFileSync(new URL(name, import.meta.url))]);
  const elf = await buildFirmware("stm32", {
    variables: { MAIN: program, MODULE: "module.wasm" },
    files: { ...Object.fromEntries(sources), ...headers, "module.wasm": await readModuleBytes("full") },
  });
  const [qemu, ...options] = qemuCommand("stm32", elf);
  const { stdout } = await promisify(execFile)(qemu, options, { encoding: "buffer", timeout: 300_000 });
  const frames = new FrameParser().parse(stdout);
  const last = String(frames.pop());
  if (last !== "finished") throw new Error(`${program} did not finish: ${last.slice(0, 200)}`);
  return frames as Buffer[];
}
