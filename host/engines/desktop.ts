import { PolezeroError } from "../errors.js";
import { Filter } from "../filter.js";
import { loadModule } from "../load.js";
import type { Engine, EngineOptions } from "./engine.js";

/** V8 or wasm3, in this process. */
export async function openDesktop(engine: "v8" | "wasm3", options: EngineOptions): Promise<Engine> {
  const module = await loadModule({ engine, module: options.module });
  let filter: Filter | undefined;
  const running = (): Filter => {
    if (!filter) throw new PolezeroError(`${engine} has no filter yet`);
    return filter;
  };
  return {
    async start(design) {
      const next = new Filter(module, design);
      filter?.dispose();
      filter = next;
    },
    process: async (input) => running().process(input),
    counts: async () => running().counts,
    async close() {
      filter?.dispose();
      filter = undefined;
    },
  };
}
