// Runs the built command, as a user would.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/host/cli/main.js");

interface Options {
  cwd?: string;
  input?: string | Uint8Array;
  env?: NodeJS.ProcessEnv;
}

/** Runs `polezero` to its end. `bytes` is standard output undecoded. */
export function polezero(words: string[], { cwd, input = "", env }: Options = {}) {
  const result = spawnSync(process.execPath, [MAIN, ...words], {
    cwd,
    input,
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 30,
  });
  return { status: result.status, stdout: `${result.stdout}`, stderr: `${result.stderr}`, bytes: result.stdout };
}

/** Without what `npm test` sets, which would point npm back at the checkout. */
export function shellEnvironment() {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_.*(?:prefix|package)/.test(name)));
}

/** An empty folder that lasts for the current test, and commands that run in it. */
export function workFolder() {
  const folder = mkdtempSync(join(tmpdir(), "polezero-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  return {
    folder,
    path,
    list: () => readdirSync(folder).sort(),
    read: (name: string) => readFileSync(path(name), "utf8"),
    readBytes: (name: string) => readFileSync(path(name)),
    write: (name: string, data: string | Uint8Array) => writeFileSync(path(name), data),
    polezero: (words: string[], options: Options = {}) => polezero(words, { cwd: folder, ...options }),
    /** Starts `polezero` and leaves it running. */
    start(words: string[]) {
      const child = spawn(process.execPath, [MAIN, ...words], { cwd: folder });
      onTestFinished(() => void child.kill("SIGKILL"));
      return child;
    },
  };
}
