export {
  create as dh_create_filter,
  filterSample as dh_filter,
  free as dh_free_filter,
  getGain as dh_filter_get_gain,
  getGainAt as dh_filter_get_gain_at,
  initialize as dh_initialize_filter,
  setGain as dh_filter_set_gain,
  size as dh_filter_size,
} from "./filter";
export { transferPolynomials as dh_compute_transfer_function_polynomials } from "./transfer";
export {
  butterworthPoles as dh_compute_poles_on_s_plane,
  convolveEqual as dh_convolve_parameters,
  gainAt as dh_gain_at,
  normalizeGainAt as dh_normalize_gain_at,
  polynomialFromRoots as dh_compute_polynomial_coefficients_from_roots,
} from "./utilities";
