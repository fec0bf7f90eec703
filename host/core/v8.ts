import { instantiate } from "@assemblyscript/loader";
import { PolezeroError } from "./errors.js";
import type { ModuleInstance } from "./instance.js";

/** Runs a module in the JavaScript engine's own WebAssembly. */
export async function instantiateV8(bytes: Uint8Array): Promise<ModuleInstance> {
  try {
    // The loader's own exports wrap each function, which would slow calls of one frame.
    const { exports } = (await instantiate(bytes as BufferSource)).instance;
    return { exports: exports as ModuleInstance["exports"], memory: exports.memory as WebAssembly.Memory };
  } catch (cause) {
    throw new PolezeroError(`cannot load the module: ${(cause as Error).message}`, { cause });
  }
}
