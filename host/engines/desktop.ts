import type { Engine, EngineOptions } from "./engine.js";
import { engineIn } from "./in-module.js";
import { loadModule } from "./load.js";

/** V8 or wasm3, in this process. */
export async function openDesktop(engine: "v8" | "wasm3", options: EngineOptions): Promise<Engine> {
  return engineIn(await loadModule({ engine, module: options.module }), engine);
}
