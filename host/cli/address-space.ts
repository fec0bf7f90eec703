import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";

const FLAG = "--disable-wasm-trap-handler";
/** V8 reserves 10 GB of addresses round each WebAssembly memory, to catch stray accesses for free. */
const AMPLE_BYTES = 2 ** 40;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Whether `ulimit -v` leaves V8 too few addresses. Only Linux enforces it. */
export function lacksAddressSpace(): boolean {
  if (process.platform !== "linux" || process.execArgv.includes(FLAG)) return false;
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1]) < AMPLE_BYTES;
  } catch {
    return false;
  }
}

/** Runs this command again in a Node that checks bounds instead, which only a flag at its start can ask for, and ends as it does. */
export function restartWithBoundsChecks(): Promise<never> {
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], { stdio: "inherit" });
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, forward);
  return new Promise((_, fail) => {
    child.on("error", fail).on("exit", (status, signal) => {
      for (const each of SIGNALS) process.off(each, forward);
      if (signal) process.kill(process.pid, signal);
      else process.exit(status);
    });
  });
}
