// FilterGen's C interface, run by polezero.wasm. Include this in place of dh/filter.h and dh/utility.h, and call
// dh_use_module once. docs/migration.md lists where the results differ on purpose.
#ifndef POLEZERO_FILTERGEN_H
#define POLEZERO_FILTERGEN_H

#include "../polezero.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  DH_FILTER_OK = PZ_STATUS_OK,
  DH_FILTER_ERROR = PZ_STATUS_ERROR,
  DH_FILTER_NO_DATA_STRUCTURE = PZ_STATUS_NULL_ARGUMENT,
  DH_FILTER_DATA_STRUCTURE_NOT_INITIALIZED = PZ_STATUS_NOT_SET_UP,
  DH_FILTER_UNKNOWN_FILTER_TYPE = PZ_STATUS_UNKNOWN_TYPE,
  DH_FILTER_ALLOCATION_FAILED = PZ_STATUS_OUT_OF_MEMORY,
} DH_FILTER_RETURN_VALUE;

typedef enum pz_filter_gen_type DH_FILTER_TYPE;

typedef enum {
  DH_LOWPASS = PZ_BAND_LOWPASS,
  DH_HIGHPASS = PZ_BAND_HIGHPASS,
  DH_BANDPASS = PZ_BAND_BANDPASS,
  DH_BANDSTOP = PZ_BAND_BANDSTOP,
} DH_FILTER_CHARACTERISTIC;

typedef double _Complex COMPLEX;

typedef struct {
  double cutoff_frequency_low, cutoff_frequency_high, sampling_frequency;
  double ripple;  // negative dB
  size_t filter_order;
  DH_FILTER_TYPE filter_type;
} dh_filter_parameters;

typedef struct {
  double current_value;  // the last output

  // Only for dh_compute_transfer_function_polynomials, which fills the caller's arrays.
  double *coefficients_in, *coefficients_out;
  size_t number_coefficients_in, number_coefficients_out;

  // Private.
  pz_module *module;
  struct M3MemoryHeader *memory;
} dh_filter_data;

typedef struct {
  double frequency;  // cycles a sample
  double gain;
  double phase_shift;  // degrees
} dh_frequency_response_t;

// Each callback fills an array with the roots of an analog low-pass whose edge is at 1 rad/s, and returns their number.
typedef struct {
  size_t (*zeros)(COMPLEX *roots, size_t capacity, size_t order, void *user_data);
  size_t (*poles)(COMPLEX *roots, size_t capacity, size_t order, void *user_data);
  void *user_data;
  DH_FILTER_CHARACTERISTIC characteristic;
} dh_transfer_function_callbacks;

// The loaded polezero.wasm in which later filters are created and the utilities run.
void dh_use_module(pz_module *module);

// The cause of the last call that failed.
const char *dh_error_text(void);

DH_FILTER_RETURN_VALUE dh_create_filter(dh_filter_data *filter, const dh_filter_parameters *options);
DH_FILTER_RETURN_VALUE dh_free_filter(dh_filter_data *filter);

// These four do not allocate. `output` may be NULL.
DH_FILTER_RETURN_VALUE dh_filter(dh_filter_data *filter, double input, double *output);
DH_FILTER_RETURN_VALUE dh_initialize_filter(dh_filter_data *filter, double value);
DH_FILTER_RETURN_VALUE dh_filter_set_gain(dh_filter_data *filter, double gain);
DH_FILTER_RETURN_VALUE dh_filter_get_gain(const dh_filter_data *filter, double *gain);

// The rest are for set-up and analysis, and use the heap.
DH_FILTER_RETURN_VALUE dh_filter_get_gain_at(const dh_filter_data *filter, double frequency,
                                             dh_frequency_response_t *response);
DH_FILTER_RETURN_VALUE dh_compute_poles_on_s_plane(COMPLEX *poles, size_t count);
// `length` is the number of roots plus 1. The coefficients are in ascending powers.
DH_FILTER_RETURN_VALUE dh_compute_polynomial_coefficients_from_roots(const COMPLEX *roots, size_t length,
                                                                     COMPLEX *coefficients);
// NaN on failure.
COMPLEX dh_gain_at(const double *b, size_t b_length, const double *a, size_t a_length, double frequency);
DH_FILTER_RETURN_VALUE dh_normalize_gain_at(double *b, size_t b_length, const double *a, size_t a_length,
                                            double frequency);
// `output` holds 2 * length - 1 values.
DH_FILTER_RETURN_VALUE dh_convolve_parameters(const double *first, const double *second, size_t length, double *output);
// Each array of `filter` holds filter_order + 1 values; 2 * filter_order + 1 for a band-pass or band-stop.
DH_FILTER_RETURN_VALUE dh_compute_transfer_function_polynomials(dh_filter_data *filter,
                                                                const dh_filter_parameters *options,
                                                                dh_transfer_function_callbacks callbacks);

#ifdef __cplusplus
}
#endif

#endif
