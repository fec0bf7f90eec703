import { PolezeroError } from "../errors.js";
import { openDesktop } from "./desktop.js";
import type { Engine, EngineOptions } from "./engine.js";

const NAMES = ["v8", "wasm3", "qemu-stm32", "qemu-rv32"];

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
  checkEngineName(name);
  if (name === "v8" || name === "wasm3") return openDesktop(name, options);
  throw new PolezeroError(`the engine ${name} is not available`);
}
