// A compiler transform, with two settings for the optimizer that the compiler has no options for.

/**
 * Functions with one caller that seldom calls them. Inlined, every board would compile them into RAM, and their
 * constants would take room on wasm3's stack.
 */
const KEPT_APART = [
  "*/block/isSoundOther",
  "*/auto/boundOther",
  "*/factored/factorElements",
  "*/iir/tuneIir",
  ...[
    "biquad",
    "exponential",
    "fir",
    "integrator",
    "decimate",
    "interpolate",
    "movingAverage",
    "nonlinear",
    "rc",
    "sos",
  ].map((name) => `*/${name}Stage`),
];

export default class TuneOptimizer {
  /** @type {(module: import("assemblyscript/binaryen").Module) => void} */
  afterCompile(module) {
    // Folds `load(address + constant)` into the load's own offset, which saves wasm3 an operation each time. The two
    // differ only if the sum wraps around, and no address here does.
    this.binaryen.setLowMemoryUnused(true);
    for (const pattern of KEPT_APART) {
      this.binaryen.setPassArgument("no-inline", pattern);
      module.runPasses(["no-inline"]);
    }
  }
}
