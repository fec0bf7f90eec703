import { spawn } from "node:child_process";
import { MACHINES } from "../machines.js";
import { succeeds } from "../programs.js";
import { buildFirmware, type FirmwareOptions, requireTools, type Target } from "./firmware.js";
import type { Line } from "./line.js";

/** QEMU outlives its pipes. This ends it when descriptor 3 closes, which happens however this process ends. */
const TIED_TO_PARENT = '(read line <&3; kill $$) >/dev/null 2>&1 & exec "$@" 3<&-';

/** The command that runs `elf` with the UART of that number on standard input and output. A processor fault ends it. */
export function qemuCommand(target: Target, elf: string, uart = 1): string[] {
  return [
    ...MACHINES[target],
    "-display",
    "none",
    "-monitor",
    "none",
    ...Array.from({ length: uart - 1 }, () => ["-serial", "null"]).flat(),
    "-serial",
    "stdio",
    "-no-reboot",
    "-kernel",
    elf,
  ];
}

/** The example firmware around `module`, without sampling. */
export function linkFirmware(target: Target, module: Uint8Array, options?: FirmwareOptions): Promise<string> {
  return buildFirmware(target, {
    ...options,
    variables: { MODULE: "module.wasm", SAMPLE_RATE: 0, ...options?.variables },
    files: { "module.wasm": module, ...options?.files },
  });
}

export async function openQemu(target: Target, elf: string, options: string[] = [], uart = 1): Promise<Line> {
  if (!(await succeeds([MACHINES[target][0], "--version"]))) await requireTools(target);
  const child = spawn("/bin/sh", ["-c", TIED_TO_PARENT, "sh", ...qemuCommand(target, elf, uart), ...options], {
    stdio: ["pipe", "pipe", "pipe", "pipe"],
  });
  let complaints = "";
  child.stderr.on("data", (text) => (complaints = (complaints + text).slice(-1000)));
  child.stdin.on("error", () => {});
  child.on("exit", () => child.stdio[3]?.destroy());
  const ended = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", () => resolve(complaints.trim() || "the firmware faulted"));
  });
  return {
    name: `qemu-${target}`,
    // Nothing is lost on this line, and a busy machine can make the emulator slow.
    patienceMilliseconds: 20_000,
    advice: "The emulator runs, but its firmware does not answer",
    write: (bytes) => void child.stdin.write(bytes),
    listen(receive, end) {
      child.stdout.on("data", receive);
      void ended.then((reason) => end(`the emulator stopped: ${reason}`));
    },
    async close() {
      child.stdio[3]?.destroy();
      await ended;
    },
  };
}
