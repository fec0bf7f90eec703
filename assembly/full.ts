// polezero.wasm and polezero-simd.wasm: everything.
export { failedStage as pz_failed_stage } from "./compile/compile";
export {
  prime as pz_prime,
  reset as pz_reset,
  setGain as pz_set_gain,
  setHistory as pz_set_history,
  tune as pz_tune,
} from "./runtime/control";
export { create as pz_create, design as pz_design, size as pz_size } from "./compile/create";
export { outputFrames as pz_output_frames, process as pz_process } from "./runtime/process";
export { warmUp as pz_warm_up } from "./runtime/warm-up";
export { memoryBase as pz_memory_base } from "./support/memory";
export * from "./analysis/exports";
export * from "./filtergen/exports";
