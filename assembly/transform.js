// A compiler transform. It lets the optimizer fold `load(address + constant)` into the load's own offset, which saves
// wasm3 an operation each time. The two differ only if the sum wraps around, and no address here does.
export default class FoldOffsets {
  /** @returns {void} */
  afterCompile() {
    this.binaryen.setLowMemoryUnused(true);
  }
}
