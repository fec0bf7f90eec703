import { instantiateV8 } from "../core/v8.js";
import { PolezeroError } from "../core/errors.js";
import { Module } from "../core/module.js";
import { instantiateWasm3, moduleUrls, readLocalFile } from "./platform.js";

const FILES = { full: "polezero.wasm", run: "polezero-run.wasm", simd: "polezero-simd.wasm" } as const;
const CORE_EXPORTS = ["pz_memory_base", "pz_size", "pz_create", "pz_process", "pz_reset"];

export type Build = keyof typeof FILES;

export interface ModuleOptions {
  engine?: "v8" | "wasm3";
  /** By default `simd` on V8, and `full` on wasm3, which has no SIMD. */
  build?: Build;
  /** The bytes of a module, in place of a build. */
  module?: Uint8Array;
}

export async function readModuleBytes(build: Build): Promise<Uint8Array> {
  if (!Object.hasOwn(FILES, build)) throw new PolezeroError(`build is "${build}"; it must be full, run or simd`);
  const urls = moduleUrls(FILES[build]);
  let cause: Error | undefined;
  for (const url of urls) {
    try {
      return await readModuleAt(url);
    } catch (error) {
      cause ??= error as Error;
    }
  }
  throw new PolezeroError(
    `cannot read ${urls[0]}: ${cause?.message}. ` +
      `Give the bytes of polezero/build/${FILES[build]} in the module option: load({ module })`,
    { cause },
  );
}

async function readModuleAt(url: URL): Promise<Uint8Array> {
  if (url.protocol === "file:") return readLocalFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`status ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  // A server for a single-page application answers every unknown path with that page.
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== "\0asm")
    throw new Error(`the server sent ${response.headers.get("content-type") ?? "something"} that is not WebAssembly`);
  return bytes;
}

export async function loadModule({ engine = "v8", build, module }: ModuleOptions = {}): Promise<Module> {
  if (engine !== "v8" && engine !== "wasm3") throw new PolezeroError(`engine is "${engine}"; it must be v8 or wasm3`);
  if (engine === "wasm3" && build === "simd") throw new PolezeroError("wasm3 has no SIMD; use the build full or run");
  const bytes = module ?? (await readModuleBytes(build ?? (engine === "v8" ? "simd" : "full")));
  const instantiate = engine === "v8" ? instantiateV8 : instantiateWasm3;
  const instance = await instantiate(bytes);
  const missing = instance.memory ? CORE_EXPORTS.find((name) => !instance.exports[name]) : "memory";
  if (missing) throw new PolezeroError(`this is not a polezero module: it does not export ${missing}`);
  return new Module(instance);
}
