import { execFile, spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished } from "vitest";
import { designFilter } from "../../host/core/design/design-filter.js";
import { Board } from "../../host/engines/board/board.js";
import { buildFirmware, type FirmwareOptions } from "../../host/engines/board/firmware.js";
import { FrameParser } from "../../host/engines/board/frame.js";
import { linkFirmware, openQemu, qemuCommand } from "../../host/engines/board/qemu.js";
import { loadModule, readModuleBytes } from "../../host/engines/load.js";
import type { Spec } from "../../host/core/spec/schema.js";
import { parseGolden } from "../../host/golden/file.js";
import { replayGolden } from "../../host/golden/replay.js";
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
export async function connect(target: "stm32" | "rv32", elf: string, qemuOptions: string[] = [], uart = 1) {
  const board = await Board.connect(await openQemu(target, elf, qemuOptions, uart));
  onTestFinished(() => board.close());
  return board;
}

/** Runs a C program of this folder around polezero.wasm on the emulated STM32, and gives the frames that it sent. */
export const runOnStm32 = (program: string, headers: Record<string, string> = {}) =>
  runOnBoard("stm32", "full", program, { files: headers });

export async function runOnBoard(
  target: "stm32" | "rv32",
  module: "run" | "full",
  program: string,
  { files, ...options }: FirmwareOptions,
  qemuOptions: string[] = [],
) {
  const sources = [program, "program.h"].map((name) => [name, readFileSync(new URL(name, import.meta.url))]);
  const elf = await buildFirmware(target, {
    ...options,
    variables: { MAIN: program, MODULE: "module.wasm" },
    files: { ...Object.fromEntries(sources), ...files, "module.wasm": await readModuleBytes(module) },
  });
  const [qemu, ...words] = [...qemuCommand(target, elf), ...qemuOptions];
  const { stdout } = await promisify(execFile)(qemu, words, { encoding: "buffer", timeout: 300_000 });
  const frames = new FrameParser().parse(stdout);
  const last = String(frames.pop());
  if (last !== "finished") throw new Error(`${program} did not finish: ${last.slice(0, 200)}`);
  return frames as Buffer[];
}

/** Replays golden files on a board, and expects the same bits of each. */
export async function expectGolden(board: Board, names = GOLDEN_FILES) {
  for (const name of names) {
    const golden = parseGolden(readFileSync(join(GOLDEN_FOLDER, name), "utf8"));
    expect(await replayGolden(board, designFilter(designer, golden.spec as Spec), golden), name).toBeUndefined();
  }
}

/** A program's standard input and output as a board's line. Lasts for the current test. */
export async function connectToProgram([program, ...options]: string[]) {
  const child = spawn(program, options, { stdio: ["pipe", "pipe", "inherit"] });
  child.stdin.on("error", () => {});
  const board = await Board.connect({
    name: program,
    patienceMilliseconds: 20_000,
    advice: "",
    write: (bytes) => void child.stdin.write(bytes),
    listen(receive, end) {
      child.stdout.on("data", receive);
      child.on("close", () => end("it ended"));
    },
    close: async () => void child.kill("SIGKILL"),
  });
  onTestFinished(() => board.close());
  return board;
}
