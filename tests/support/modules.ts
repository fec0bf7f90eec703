import fc from "fast-check";
import { designFilter } from "../../host/core/design/design-filter.js";
import type { Design } from "../../host/core/design/design.js";
import { Filter } from "../../host/core/filter.js";
import { loadModule, type Build } from "../../host/engines/load.js";
import type { Module } from "../../host/core/module.js";
import type { Samples } from "../../host/core/samples.js";
import type { Spec } from "../../host/core/spec/schema.js";

const loaded = new Map<string, Promise<Module>>();

/** Loaded once for each test file. */
export function moduleFor(engine: "v8" | "wasm3" = "v8", build?: Build) {
  const key = `${engine} ${build}`;
  if (!loaded.has(key)) loaded.set(key, loadModule({ engine, build }));
  return loaded.get(key)!;
}

/** Designs a filter, runs it once and disposes of it. */
export function filterOnce<T extends Samples>(module: Module, spec: Spec | string, input: T) {
  const filter = new Filter(module, designFilter(module, spec));
  try {
    return filter.process(input) as T;
  } finally {
    filter.dispose();
  }
}

/** For property tests, which skip a random chain that its format refuses as silent. */
export function designOrSkip(module: Module, spec: Spec | string) {
  try {
    return designFilter(module, spec);
  } catch (error) {
    fc.pre(!/nothing but zeros|silent/.test((error as Error).message));
    throw error;
  }
}

export function inputWidth({ spec }: Design) {
  return spec.channels * (spec.complex ? 2 : 1);
}
