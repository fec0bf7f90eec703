export { convolveComplex as pz_convolve } from "./convolve";
export { grid as pz_grid } from "./grid";
export { butterworthPrototype as pz_butterworth_prototype } from "./prototype";
export { response as pz_response } from "./response";
export { findRoots as pz_roots } from "./roots";
