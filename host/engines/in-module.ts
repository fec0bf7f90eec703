import { PolezeroError } from "../core/errors.js";
import { Filter } from "../core/filter.js";
import type { Module } from "../core/module.js";
import type { Engine } from "./engine.js";

/** The engine of a module that is already loaded. It takes nothing from Node. */
export function engineIn(module: Module, name: string): Engine {
  let filter: Filter | undefined;
  const running = (): Filter => {
    if (!filter) throw new PolezeroError(`${name} has no filter yet`);
    return filter;
  };
  return {
    async start(design) {
      const next = new Filter(module, design);
      filter?.dispose();
      filter = next;
    },
    process: async (input) => running().process(input),
    tune: async (hz, index) => running().tune(hz, index),
    async counts() {
      const { held, clipped, limited } = running().counts;
      return { held, clipped, limited };
    },
    async close() {
      filter?.dispose();
      filter = undefined;
    },
  };
}
