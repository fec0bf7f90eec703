// FilterGen's calls, as its users write them. For each case of cases.h it sends the output and then the gain at one
// frequency. The utilities are checked here, against values that follow from their definitions.
#include "filtergen.h"

#include <complex.h>
#include <math.h>

#include "program.h"

#define FRAMES 48
#define NEAR(value, expected) (cabs((COMPLEX)(value) - (expected)) < 1e-14)

static const struct {
  dh_filter_parameters parameters;
  double frequency, input[FRAMES];
} CASES[] = {
#include "cases.h"
};

static const char *replay(size_t index) {
  dh_filter_data filter;
  dh_frequency_response_t response;
  double output[FRAMES + 1];
  CHECK(!load_anew());
  CHECK(dh_create_filter(&filter, &CASES[index].parameters) == DH_FILTER_OK);
  uint32_t heap = pz_heap_bytes();
  for (int frame = 0; frame < FRAMES; frame++) CHECK(!dh_filter(&filter, CASES[index].input[frame], &output[frame]));
  CHECK(filter.current_value == output[FRAMES - 1]);
  CHECK(!dh_initialize_filter(&filter, 3) && !dh_filter(&filter, NAN, NULL));
  CHECK(pz_heap_bytes() == heap);
  CHECK(!dh_filter_get_gain_at(&filter, CASES[index].frequency, &response));
  output[FRAMES] = response.gain;
  send(output, sizeof output);
  return dh_free_filter(&filter) ? "dh_free_filter failed" : NULL;
}

static const char *controls_and_refusals(void) {
  dh_filter_data filter;
  dh_filter_parameters options = {.filter_type = DH_FIR_MOVING_AVERAGE_LOWPASS, .filter_order = 1};
  double value;
  CHECK(!load_anew() && !dh_create_filter(&filter, &options));
  CHECK(!dh_initialize_filter(&filter, 4) && !dh_filter_set_gain(&filter, 2));
  CHECK(!dh_filter(&filter, 8, &value) && value == 12);
  CHECK(!dh_filter_get_gain(&filter, &value) && value == 2);
  CHECK(!dh_free_filter(&filter));
  CHECK(dh_filter(&filter, 1, &value) == DH_FILTER_DATA_STRUCTURE_NOT_INITIALIZED);
  CHECK(dh_filter(NULL, 1, &value) == DH_FILTER_NO_DATA_STRUCTURE);
  options.filter_order = 16000;
  CHECK(dh_create_filter(&filter, &options) == DH_FILTER_ALLOCATION_FAILED);
  options.filter_type = 99;
  CHECK(dh_create_filter(&filter, &options) == DH_FILTER_UNKNOWN_FILTER_TYPE);
  CHECK(strstr(dh_error_text(), "type"));
  return NULL;
}

static size_t butterworth_poles(COMPLEX *poles, size_t capacity, size_t order, void *user_data) {
  (void)capacity, (void)user_data;
  return dh_compute_poles_on_s_plane(poles, order) ? 0 : order;
}

static const char *utilities(void) {
  COMPLEX roots[2], polynomial[3];
  CHECK(!load_anew() && !dh_compute_poles_on_s_plane(roots, 2));
  CHECK(!dh_compute_polynomial_coefficients_from_roots(roots, 3, polynomial));
  CHECK(NEAR(polynomial[0], 1) && NEAR(polynomial[1], sqrt(2)) && NEAR(polynomial[2], 1));

  double b[3], a[3] = {1};
  CHECK(!dh_convolve_parameters((const double[]){1, 2}, (const double[]){3, 4}, 2, b));
  CHECK(b[0] == 3 && b[1] == 10 && b[2] == 8);
  CHECK(NEAR(dh_gain_at(b, 3, a, 1, 0), 21));
  CHECK(!dh_normalize_gain_at(b, 3, a, 1, 0) && NEAR(b[1], 10.0 / 21));

  // At a quarter of the rate, b = [1, 2, 1] / (2 + sqrt 2) and a = [1, 0, (2 - sqrt 2) / (2 + sqrt 2)].
  dh_filter_data filter = {
      .coefficients_in = b, .coefficients_out = a, .number_coefficients_in = 3, .number_coefficients_out = 3};
  dh_filter_parameters options = {.filter_order = 2, .cutoff_frequency_low = 1, .sampling_frequency = 4};
  dh_transfer_function_callbacks callbacks = {.poles = butterworth_poles, .characteristic = DH_LOWPASS};
  CHECK(!dh_compute_transfer_function_polynomials(&filter, &options, callbacks));
  CHECK(NEAR(b[1], 2 / (2 + sqrt(2))) && NEAR(a[1], 0) && NEAR(a[2], (2 - sqrt(2)) / (2 + sqrt(2))));
  return NULL;
}

static const char *run(void) {
  dh_use_module(&module);
  for (size_t index = 0; index < sizeof CASES / sizeof *CASES; index++) TRY(replay(index));
  TRY(controls_and_refusals());
  TRY(utilities());
  pz_unload(&module);
  CHECK(pz_heap_bytes() == 0);
  return NULL;
}
