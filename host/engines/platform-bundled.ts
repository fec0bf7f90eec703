// Stands in for platform.ts in a bundle for browsers, and so keeps Node and the compiler out of it.
import { PolezeroError } from "../core/errors.js";
import type * as Platform from "./platform.js";

/** A bundler copies a file only if its path is spelt out. The paths start from `dist/host/engines/`. */
const URLS: Record<string, URL> = {
  "polezero-simd.wasm": new URL("../../../build/polezero-simd.wasm", import.meta.url),
  "polezero.wasm": new URL("../../../build/polezero.wasm", import.meta.url),
};

export const moduleUrls: typeof Platform.moduleUrls = (file) => {
  if (!URLS[file]) throw new PolezeroError(`a bundle does not hold ${file}, which cannot design filters`);
  // Before version 8, Vite's development server moves this code and leaves the paths above as they are.
  const [, packages] = /^(.*\/node_modules\/)\.vite\//.exec(import.meta.url) ?? [];
  return packages ? [URLS[file], new URL(`${packages}polezero/build/${file}`)] : [URLS[file]];
};

const needsNode = (subject: string) => (): Promise<never> => Promise.reject(new PolezeroError(`${subject} needs Node`));

export const readLocalFile: typeof Platform.readLocalFile = needsNode("reading from disk");
export const instantiateWasm3: typeof Platform.instantiateWasm3 = needsNode("the engine wasm3");
export const bake: typeof Platform.bake = needsNode("bake, which runs the AssemblyScript compiler,");
