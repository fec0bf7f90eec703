import { PolezeroError } from "../core/errors.js";
import { readModuleBytes } from "./load.js";
import type { Board } from "./board/board.js";
import type { Line } from "./board/line.js";
import { isCEngine, TOOLCHAINS } from "./c/toolchains.js";
import { openDesktop } from "./desktop.js";
import type { Engine, EngineOptions } from "./engine.js";

const NAMES = ["v8", "wasm3", "qemu-stm32", "qemu-rv32", ...Object.keys(TOOLCHAINS)];

export function checkEngineName(name: string): void {
  if (NAMES.includes(name) || /^serial:./.test(name)) return;
  throw new PolezeroError(
    /^serial:?$/.test(name)
      ? "the serial engine needs a port, such as serial:/dev/ttyUSB0 or serial:COM3"
      : `unknown engine "${name}"; the engines are ${NAMES.join(", ")} and serial:PORT`,
  );
}

/** Close the engine after use: a board holds a port or a process. */
export async function openEngine(name: string, options: EngineOptions = {}): Promise<Engine> {
  if (isCEngine(name)) return (await import("./c/engine.js")).openC(name, options);
  return name === "v8" || name === "wasm3" ? openDesktop(name, options) : openBoard(name, options);
}

export async function openBoard(name: string, options: EngineOptions = {}): Promise<Board> {
  checkEngineName(name);
  const { Board } = await import("./board/board.js");
  return Board.connect(await openLine(name, options), options);
}

async function openLine(name: string, { module }: EngineOptions): Promise<Line> {
  if (name.startsWith("serial:")) return (await import("./board/serial.js")).openSerial(name.slice("serial:".length));
  if (name !== "qemu-stm32" && name !== "qemu-rv32")
    throw new PolezeroError(`${name} is not a board; name serial:PORT, qemu-stm32 or qemu-rv32`);
  const { linkFirmware, openQemu } = await import("./board/qemu.js");
  const target = name === "qemu-stm32" ? "stm32" : "rv32";
  return openQemu(target, await linkFirmware(target, module ?? (await readModuleBytes("run"))));
}
