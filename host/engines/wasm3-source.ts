import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { packageFile } from "../core/package-root.js";
import { cacheFolder, contentsOf } from "./cache.js";
import { runProgram } from "./programs.js";

export const FIRMWARE = fileURLToPath(packageFile("firmware-examples"));
/** The C library's folder. */
export const LIBRARY = join(FIRMWARE, "polezero");
const FETCHER = join(FIRMWARE, "common", "wasm3-source.mjs");

/** The folder of wasm3's C source: WASM3_DIR, or the pinned copy, fetched on first use. */
export async function wasm3Source(): Promise<string> {
  const command = [process.execPath, FETCHER, join(cacheFolder(), "wasm3-source")];
  return (await runProgram(command, "wasm3 is missing")).trim();
}

/** What identifies that source in a cache key. The pinned copy need not be fetched for it. */
export async function wasm3Identity(): Promise<Uint8Array[]> {
  return contentsOf(process.env.WASM3_DIR ? await wasm3Source() : FETCHER);
}
