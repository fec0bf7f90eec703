import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { PolezeroError } from "../core/errors.js";
import { packageFile } from "../core/package-root.js";
import { cached, contentsOf } from "./cache.js";
import { runProgram, succeeds } from "./programs.js";
import { LIBRARY, wasm3Identity, wasm3Source } from "./wasm3-source.js";

/** The functions of native/addon.c. */
export interface Addon {
  load(bytes: Uint8Array): object;
  find(handle: object, name: string): number;
  call(handle: object, index: number, ...values: number[]): number;
  view(handle: object): ArrayBuffer;
  grow(handle: object, pages: number, view: ArrayBuffer): boolean;
}

const SOURCE = fileURLToPath(packageFile("native/addon.c"));
const LIMITS = join(LIBRARY, "extras", "wasm3_limits.h");
// A fused multiply-add would round differently from WebAssembly.
const FLAGS = ["-O2", "-ffp-contract=off", "-fno-strict-aliasing", "-fPIC", "-fvisibility=hidden", "-shared"];

/** Compiles the addon on first use. */
export async function loadAddon(): Promise<Addon> {
  const inputs = [process.platform, process.arch, ...FLAGS, ...[SOURCE, LIMITS].flatMap(contentsOf)];
  const folder = await cached("addon", [...inputs, ...(await wasm3Identity())], compile);
  return createRequire(import.meta.url)(join(folder, "wasm3.node"));
}

async function compile(folder: string): Promise<void> {
  if (process.platform === "win32")
    throw new PolezeroError("the wasm3 engine needs Linux or macOS; on Windows use WSL");
  const compiler = (process.env.CC?.trim() || "cc").split(/\s+/);
  if (!(await succeeds([...compiler, "--version"]))) {
    throw new PolezeroError(
      `the wasm3 engine needs a C compiler, and "${compiler.join(" ")}" does not run. Install one ` +
        "(Debian: apt-get install gcc libc6-dev; macOS: xcode-select --install), or name it in CC",
    );
  }
  const headers = nodeHeaders();
  const wasm3 = await wasm3Source();
  const units = readdirSync(wasm3).filter((name) => /^m3_(?!api_).*\.c$/.test(name));
  await runProgram(
    [
      ...compiler,
      ...FLAGS,
      ...(process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : []),
      ...["-include", LIMITS, "-I", headers, "-I", wasm3, SOURCE],
      ...units.map((name) => join(wasm3, name)),
      ...["-lm", "-o", join(folder, "wasm3.node")],
    ],
    "the wasm3 engine did not compile",
  );
}

function nodeHeaders(): string {
  const folders = [join(dirname(process.execPath), "..", "include", "node"), "/usr/include/node"];
  const found = folders.find((folder) => existsSync(join(folder, "node_api.h")));
  if (found) return found;
  throw new PolezeroError(
    `the wasm3 engine needs Node's header node_api.h, which is not in ${folders.join(" or ")}. ` +
      "Install Node's development package (Debian: apt-get install libnode-dev)",
  );
}
