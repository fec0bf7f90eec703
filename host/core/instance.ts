/** A running module, in V8 or in wasm3. */
export interface ModuleInstance {
  /** The module's functions. Their arguments and results are i32 or f64. */
  readonly exports: Readonly<Record<string, (...values: number[]) => number>>;
  /** As `WebAssembly.Memory`: growing detaches the old buffer, and throws a RangeError if it cannot. */
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}
