import type { TableOptions } from "../recordings/table/options.js";

/** A recording that comes with the page: at a path of its server, or within it, gzipped and in base 64. */
export type Attached = { name: string; options?: TableOptions } & ({ path: string } | { packed: string });

/** What the page holds beside its scripts. */
export interface Start {
  /** polezero-simd.wasm, gzipped and in base 64. */
  module: string;
  example: Attached;
  /** The one-line spec to open, unless the URL has one. */
  line?: string;
  recording?: Attached;
}
