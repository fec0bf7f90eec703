import { randomBytes } from "node:crypto";
import {
  accessSync,
  constants,
  fstatSync,
  mkdirSync,
  readlinkSync,
  rmdirSync,
  rmSync,
  statSync,
  type BigIntStats,
} from "node:fs";
import { open, rename, type FileHandle } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { PolezeroError } from "../core/errors.js";
import type { Output } from "../recordings/bytes.js";
import { isAnInput } from "./input.js";
import { explainSystemError } from "./system-error.js";

/** Writes a file that appears whole or not at all, and makes its folder if need be. No path, or `-`, is standard output. */
export function writeOutput(path: string | undefined, data: string | Uint8Array): Promise<void> {
  return withOutput(path, (output) => output.write(data));
}

/**
 * As `writeOutput`, piece by piece: the file takes its name once `work` has succeeded. A closed pipe ends the work
 * quietly. A file that this process has read as input is never written to.
 */
export async function withOutput(path: string | undefined, work: (output: Output) => Promise<void>): Promise<void> {
  const name = isStandardOutput(path) ? "standard output" : path;
  try {
    if (path === "") throw new PolezeroError("the name of the output file is empty");
    const existing = isStandardOutput(path)
      ? fstatSync(1, { bigint: true })
      : statSync(path, { bigint: true, throwIfNoEntry: false });
    if (existing && isAnInput(existing))
      throw new PolezeroError(`${name} is also an input, which would be lost; name another file for the output`);
    if (isStandardOutput(path)) await toStandardOutput(work);
    else if (existing && !existing.isFile()) await toDevice(path, work);
    else await toFile(path, existing, work);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw explainSystemError(error, `write ${name}`);
  }
}

export function isStandardOutput(path: string | undefined): path is undefined | "-" | "/dev/stdout" {
  return path === undefined || path === "-" || path === "/dev/stdout";
}

// The callback of each write gets the error too.
const ignore = (): void => {};

function toStandardOutput(work: (output: Output) => Promise<void>): Promise<void> {
  process.stdout.off("error", ignore).on("error", ignore);
  return work({
    write: (data) => new Promise((done, fail) => process.stdout.write(data, (error) => (error ? fail(error) : done()))),
  });
}

async function toDevice(path: string, work: (output: Output) => Promise<void>): Promise<void> {
  await closing(await open(path, "w"), (file) => work({ write: (data) => file.writeFile(data) }));
}

async function toFile(
  path: string,
  existing: BigIntStats | undefined,
  work: (output: Output) => Promise<void>,
): Promise<void> {
  const target = followLinks(path);
  if (existing) accessSync(target, constants.W_OK);
  const folder = resolve(dirname(target));
  const firstNewFolder = mkdirSync(folder, { recursive: true });
  const temporary = join(folder, `.polezero-${randomBytes(6).toString("hex")}.partial`);
  const remove = alsoOnExit(() => {
    rmSync(temporary, { force: true });
    if (firstNewFolder) removeIfEmpty(folder, firstNewFolder);
  });
  try {
    await closing(await open(temporary, "wx"), async (file) => {
      if (existing) await file.chmod(Number(existing.mode) & 0o777);
      await work({
        write: (data) => file.writeFile(data),
        rewriteStart: async (data) => void (await file.write(data, 0, data.length, 0)),
      });
      await file.datasync();
    });
    await rename(temporary, target);
  } finally {
    remove();
  }
}

async function closing(file: FileHandle, work: (file: FileHandle) => Promise<void>): Promise<void> {
  try {
    await work(file);
  } finally {
    await file.close();
  }
}

/** Unlike `realpath`, also where the last link points to no file yet. */
function followLinks(path: string): string {
  try {
    return followLinks(resolve(dirname(path), readlinkSync(path)));
  } catch {
    return path;
  }
}

/** Removes the folder and its parents up to `outermost`, as far as they are empty. */
function removeIfEmpty(folder: string, outermost: string): void {
  try {
    rmdirSync(folder);
  } catch {
    return;
  }
  if (folder !== outermost) removeIfEmpty(dirname(folder), outermost);
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Calls `cleanUp` if the process ends, or when the returned function is called. */
function alsoOnExit(cleanUp: () => void): () => void {
  const remove = (): void => {
    cleanUp();
    process.off("exit", remove);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    remove();
    process.kill(process.pid, signal);
  };
  process.on("exit", remove);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return remove;
}
