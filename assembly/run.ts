// polezero-run.wasm: the kernels alone.
export { prime as pz_prime, reset as pz_reset, setGain as pz_set_gain, tune as pz_tune } from "./runtime/control";
export { create as pz_create, size as pz_size } from "./runtime/create-finished";
export { outputFrames as pz_output_frames, process as pz_process } from "./runtime/process";
export { warmUp as pz_warm_up } from "./runtime/warm-up";
export { memoryBase as pz_memory_base } from "./support/memory";
