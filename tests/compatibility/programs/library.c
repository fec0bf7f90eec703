// Every function and struct of release 1.0.0's C headers, in a build of the user's own. It prints what it saw.
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "filtergen.h"
#include "link.h"
#include "polezero.h"
#include "smooth.h"  // baked by commands.sh

#define SHOW(value) printf("%s = %.17g\n", #value, (double)(value))

static uint8_t wasm[1 << 20];
static size_t wasm_bytes;
static pz_module module;
static uint8_t block[1024];
static int block_bytes;

static void layouts(void) {
#include "layouts.inc"
  SHOW(sizeof(pz_module)), SHOW(sizeof(pz_filter)), SHOW(sizeof(pz_counts)), SHOW(sizeof(dh_filter_data));
  SHOW(sizeof(pz_link)), SHOW(sizeof(pz_board)), SHOW(sizeof(pz_board_status));
}

static void show_floats(const float *values, int count) {
  for (int index = 0; index < count; index++) SHOW(values[index]);
}

static void filtering(void) {
  const struct {
    pz_header header;
    pz_iir_stage stage;
  } spec = {
      .header = {PZ_HEADER(spec, 1), .format = PZ_FORMAT_F32, .channels = 1, .sample_rate = 1000, .gain = 1},
      .stage = {{PZ_STAGE_TYPE_BUTTERWORTH, sizeof spec.stage}, .band = PZ_BAND_LOWPASS, .order = 2, .cutoff = 100},
  };
  SHOW(block_bytes = pz_design(&module, &spec, sizeof spec, block, sizeof block));
  SHOW(pz_crc32(block, block_bytes));

  pz_filter filter, designed;
  SHOW(pz_create(&designed, &module, &spec, sizeof spec, 1));
  pz_destroy(&designed);
  SHOW(pz_create(&filter, &module, block, block_bytes, 2));
  SHOW(pz_prepare_controls(&filter));
  SHOW(filter.format), SHOW(filter.channels), SHOW(filter.growth), SHOW(filter.capacity);
  SHOW(filter.input_frame_bytes), SHOW(filter.output_frame_bytes), SHOW(module.baked);
  float samples[] = {1, NAN, 3};
  SHOW(pz_process(&filter, samples, samples, 3));
  show_floats(samples, 3);
  const pz_counts counts = pz_get_counts(&filter);
  SHOW(counts.held), SHOW(counts.clipped);
  SHOW(pz_reset(&filter));
  SHOW(pz_prime(&filter, NULL));
  SHOW(pz_prime(&filter, &(float){6}));
  SHOW(pz_set_gain(&filter, 2));
  memcpy(filter.input, samples, 2 * sizeof *samples);
  SHOW(pz_process(&filter, filter.input, filter.output, 2));
  show_floats(filter.output, 2);
  pz_destroy(&filter);
  SHOW(pz_process(&filter, samples, samples, 1));
  SHOW(strlen(pz_error_text(NULL, -PZ_STATUS_BAD_BLOCK)) > 0);
}

static void baked(void) {
  pz_module own;
  pz_filter filter;
  int16_t sample = 1000;
  SHOW(POLEZERO_MODULE_SAMPLE_RATE);
  SHOW(pz_load(&own, "no module", 9) == -PZ_ERROR_INTERPRETER);
  SHOW(pz_load(&own, polezero_module, sizeof polezero_module));
  SHOW(pz_create(&filter, &own, NULL, 0, 1));
  SHOW(pz_process(&filter, &sample, &sample, 1));
  SHOW(sample), SHOW(own.baked);
  SHOW(pz_prime(&filter, NULL) == -PZ_ERROR_NO_EXPORT);
  pz_destroy(&filter);
  pz_unload(&own);
}

static size_t butterworth_poles(COMPLEX *poles, size_t capacity, size_t order, void *user_data) {
  (void)capacity, (void)user_data;
  return dh_compute_poles_on_s_plane(poles, order) ? 0 : order;
}

static void filtergen(void) {
  const dh_filter_parameters options = {.filter_type = DH_IIR_CHEBYSHEV_BANDPASS, .filter_order = 1, .ripple = -1,
                                        .cutoff_frequency_low = 10, .cutoff_frequency_high = 20, .sampling_frequency = 100};
  dh_filter_data filter;
  dh_frequency_response_t response;
  double value;
  dh_use_module(&module);
  const DH_FILTER_RETURN_VALUE created = dh_create_filter(&filter, &options);
  SHOW(created), SHOW(dh_initialize_filter(&filter, 4)), SHOW(dh_filter_set_gain(&filter, 2));
  SHOW(dh_filter(&filter, 8, &value)), SHOW(value), SHOW(filter.current_value);
  SHOW(dh_filter_get_gain(&filter, &value)), SHOW(value);
  SHOW(dh_filter_get_gain_at(&filter, 0.1, &response));
  SHOW(response.frequency), SHOW(response.gain), SHOW(response.phase_shift);
  SHOW(dh_free_filter(&filter)), SHOW(dh_filter(&filter, 1, NULL)), SHOW(strlen(dh_error_text()) > 0);

  COMPLEX roots[2], polynomial[3];
  double b[3], a[3];
  SHOW(dh_compute_poles_on_s_plane(roots, 2)), SHOW(cimag(roots[0]));
  SHOW(dh_compute_polynomial_coefficients_from_roots(roots, 3, polynomial)), SHOW(creal(polynomial[1]));
  SHOW(dh_convolve_parameters((const double[]){1, 2}, (const double[]){3, 4}, 2, b)), SHOW(b[1]);
  dh_filter_data own = {
      .coefficients_in = b, .coefficients_out = a, .number_coefficients_in = 3, .number_coefficients_out = 3};
  const dh_transfer_function_callbacks callbacks = {
      .zeros = NULL, .poles = butterworth_poles, .user_data = NULL, .characteristic = DH_BANDPASS};
  SHOW(dh_compute_transfer_function_polynomials(&own, &options, callbacks)), SHOW(b[0]), SHOW(a[1]);
  SHOW(dh_normalize_gain_at(b, 3, a, 3, 0.1)), SHOW(cimag(dh_gain_at(b, 3, a, 3, 0.2)));
}

static pz_link link;
static pz_frame_parser reply;

static void to_board(const uint8_t *bytes, size_t length) {
  while (length--) pz_link_receive(&link, *bytes++);
}

static void to_host(const uint8_t *bytes, size_t length) {
  while (length--) pz_frame_parse(&reply, *bytes++);
}

static void report(pz_board_status *status) {
  *status = (pz_board_status){.heap_bytes = 1, .stack_bytes = 2, .frames = 3, .overruns = 4};
}

static const char *accept(pz_filter *filter, double sample_rate) {
  SHOW(filter->capacity), SHOW(sample_rate);
  return NULL;
}

// Sends two words and some bytes, cut to `length`, and prints the reply's message and first words.
static void ask(uint8_t message, uint32_t first, uint32_t second, const void *bytes, size_t length, int words) {
  static uint8_t sequence;
  uint8_t body[1024] = {1, message, ++sequence};
  pz_put_word(body + 4, first);
  pz_put_word(body + 8, second);
  if (length > 8) memcpy(body + 12, bytes, length - 8);
  pz_frame_send(body, 4 + length, to_board);
  printf("request %d: reply %#x", message, reply.body[1]);
  for (int word = 0; word < words; word++) printf(" %u", (unsigned)pz_get_word(reply.body + 4 + 4 * word));
  puts("");
}

static void linking(void) {
  const pz_board board = {.name = "desk", .wasm = wasm, .wasm_bytes = wasm_bytes, .capacity = 8,
                          .write = to_host, .report = report, .accept = accept};
  pz_link_start(&link, &board);
  ask(1, 0, 0, NULL, 0, 0);
  SHOW(pz_get_word(reply.body + 8) == pz_crc32(wasm, wasm_bytes));
  ask(2, block_bytes, 0, block, 8 + block_bytes, 0);
  ask(3, 2, 0, NULL, 4, 4);
  ask(5, 0, 2, (const float[]){1, NAN}, 16, 3);
  ask(6, 4, 0, NULL, 4, 1);
  ask(7, 0, 0, NULL, 0, 4);
  ask(2, block_bytes, 0, block, 8 + block_bytes, 0);
  ask(4, 0, 0, NULL, 0, 0);
  ask(8, 0, 0, NULL, 0, 5);
  SHOW(pz_link_install(&link, block, block_bytes) == NULL);
  SHOW(pz_link_filter(&link)->format);
}

int main(void) {
  wasm_bytes = fread(wasm, 1, sizeof wasm, stdin);
  layouts();
  SHOW(pz_load(&module, wasm, wasm_bytes));
  filtering();
  filtergen();
  pz_unload(&module);
  baked();
  linking();
  return 0;
}
