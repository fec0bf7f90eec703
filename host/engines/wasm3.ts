import { PolezeroError } from "../core/errors.js";
import { type Addon, loadAddon } from "./addon.js";
import type { ModuleInstance } from "../core/instance.js";

const PAGE_BYTES = 65536;
/** wasm3 computes the memory's size in 32 bits. */
const MOST_PAGES = 65535;

let loading: Promise<Addon> | undefined;

/** A buffer keeps its instance alive, since the instance owns the bytes. */
const owners = new WeakMap<ArrayBuffer, object>();

/** Runs a module in the real wasm3. Every function is compiled at once, within a board's limits. */
export async function instantiateWasm3(bytes: Uint8Array): Promise<ModuleInstance> {
  loading ??= loadAddon().catch((error) => {
    loading = undefined;
    throw error;
  });
  const addon = await loading;
  try {
    // wasm3 trusts its input, so V8 validates it first.
    const listed = WebAssembly.Module.exports(await WebAssembly.compile(bytes as BufferSource));
    const handle = addon.load(bytes);
    const exports: Record<string, (...values: number[]) => number> = {};
    for (const { name, kind } of listed) {
      if (kind === "function") exports[name] = addon.call.bind(null, handle, addon.find(handle, name));
    }
    return { exports, memory: memoryOf(addon, handle) };
  } catch (cause) {
    throw new PolezeroError(`wasm3 cannot load the module: ${(cause as Error).message}`, { cause });
  }
}

function memoryOf(addon: Addon, handle: object): ModuleInstance["memory"] {
  const view = (): ArrayBuffer => {
    const buffer = addon.view(handle);
    owners.set(buffer, handle);
    return buffer;
  };
  const memory = {
    buffer: view(),
    grow(pages: number): number {
      const before = memory.buffer.byteLength / PAGE_BYTES;
      if (!(pages >= 0 && before + pages <= MOST_PAGES && addon.grow(handle, pages, memory.buffer)))
        throw new RangeError(`wasm3 cannot grow its memory by ${pages} pages`);
      memory.buffer = view();
      return before;
    },
  };
  return memory;
}
