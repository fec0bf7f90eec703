// What differs between Node and a bundle. `browser` in package.json has bundlers take platform-bundled.ts instead.
import type { Design } from "../core/design/design.js";
import type { ModuleInstance } from "../core/instance.js";
import { packageFile } from "../core/package-root.js";

/** The places to try for a file of `build/`, in order. */
export function moduleUrls(file: string): URL[] {
  return [packageFile(`build/${file}`)];
}

export async function readLocalFile(url: URL): Promise<Uint8Array> {
  return (await import("node:fs/promises")).readFile(url);
}

export async function instantiateWasm3(bytes: Uint8Array): Promise<ModuleInstance> {
  return (await import("./wasm3.js")).instantiateWasm3(bytes);
}

export async function bake(design: Design): Promise<Uint8Array> {
  return (await import("../backends/wasm/bake.js")).bake(design);
}
