import type { Module } from "./module.js";
import { type Format, SAMPLE_ARRAYS, type Samples } from "./samples.js";

/** Samples in a module's memory. Growing the memory detaches views of it, so they are made anew when needed. */
export class Region<F extends Format = Format> {
  private view?: Samples<F>;

  constructor(
    private readonly module: Module,
    private readonly format: F,
    readonly address: number,
  ) {}

  /** The first `length` samples. Asking for the same length again allocates nothing. */
  first(length: number): Samples<F> {
    if (length === 0 || this.view?.length !== length)
      this.view = new SAMPLE_ARRAYS[this.format](this.module.buffer, this.address, length) as Samples<F>;
    return this.view;
  }
}

/** Small enough for input and output to stay in the processor's cache. */
export const STAGING_BYTES = 65536;

const shared = new WeakMap<Module, number>();

/** The address of two areas of `STAGING_BYTES`, through which all the filters of a module pass their samples. */
export function sharedStaging(module: Module): number {
  if (!shared.has(module)) shared.set(module, module.allocate(2 * STAGING_BYTES));
  return shared.get(module)!;
}
