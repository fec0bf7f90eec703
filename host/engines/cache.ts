import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { PolezeroError } from "../core/errors.js";

/** Where what is built on first use is kept. */
export function cacheFolder(): string {
  const { POLEZERO_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(POLEZERO_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "polezero"));
}

/** The paths of the files directly in a folder, in order. */
export function filesIn(folder: string): string[] {
  const paths = readdirSync(folder).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile()).sort();
}

/** The contents of a file, or of the files directly in a folder. */
export function contentsOf(path: string): Uint8Array[] {
  return (statSync(path).isDirectory() ? filesIn(path) : [path]).map((file) => readFileSync(file));
}

/**
 * The folder that `build` fills, made once for these inputs. It appears whole or not at all, so processes that race
 * need no lock: each builds its own, and the first to finish wins.
 */
export async function cached(
  name: string,
  inputs: (string | Uint8Array)[],
  build: (folder: string) => Promise<void>,
): Promise<string> {
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(`${input.length}:`).update(input);
  const folder = join(cacheFolder(), `${name}-${hash.digest("hex").slice(0, 16)}`);
  if (existsSync(folder)) return folder;

  const work = await mkdir(cacheFolder(), { recursive: true })
    .then(() => mkdtemp(`${folder}-`))
    .catch((cause: Error) => {
      throw new PolezeroError(`cannot write the cache (${cause.message}); set POLEZERO_CACHE to a folder`, { cause });
    });
  try {
    await build(work);
    await rename(work, folder).catch((error) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(work, { recursive: true, force: true });
  }
  return folder;
}
