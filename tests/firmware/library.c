// polezero.h as an application uses it. The filter is y += (x - y) / 2, whose values are exact.
#include <math.h>
#include <stdlib.h>

#include "program.h"

static const struct {
  pz_header header;
  pz_exponential_stage smoothing;
} SPEC = {
    .header = {PZ_HEADER(SPEC, 1), .format = PZ_FORMAT_F32, .channels = 1, .gain = 1},
    .smoothing = {{PZ_STAGE_TYPE_EXPONENTIAL, sizeof SPEC.smoothing}, .alpha = 0.5},
};

static pz_filter first, second;

static float next(pz_filter *filter, float sample) { return pz_process(filter, &sample, &sample, 1) == 1 ? sample : NAN; }

static bool says(int result, const char *words) { return strstr(pz_error_text(&module, result), words); }

static const char *filtering(void) {
  CHECK(!pz_create(&first, &module, &SPEC, sizeof SPEC, 2));
  CHECK(!pz_create(&second, &module, &SPEC, sizeof SPEC, 64));
  CHECK(!pz_prepare_controls(&first));
  uint32_t heap = pz_heap_bytes();

  float samples[] = {32, 32, NAN, 32, 32};
  CHECK(pz_process(&first, samples, samples, 5) == 5);
  CHECK(!memcmp(samples, (const float[]){16, 24, 28, 30, 31}, sizeof samples));
  CHECK(pz_get_counts(&first).held == 1);
  CHECK(next(&second, 8) == 4);
  CHECK(!pz_reset(&first) && next(&first, 8) == 4);
  CHECK(!pz_prime(&first, &(float){6}) && next(&first, 8) == 7);
  CHECK(!pz_prime(&first, NULL) && next(&first, 3) == 3);
  CHECK(!pz_set_gain(&first, 2) && next(&first, 3) == 6);
  CHECK(pz_heap_bytes() == heap);

  CHECK(pz_process(&first, first.input, first.output, 3) == -PZ_STATUS_BAD_FRAME_COUNT);
  CHECK(pz_process(&first, NULL, samples, 1) == -PZ_STATUS_NULL_ARGUMENT);
  pz_destroy(&first);
  CHECK(pz_process(&first, samples, samples, 1) == -PZ_STATUS_NOT_SET_UP);
  return NULL;
}

static const char *refusals(void) {
  uint8_t small[8];
  __typeof__(SPEC) newer = {.header = {PZ_BLOCK_MAGIC, PZ_BLOCK_VERSION + 1, sizeof SPEC}};
  CHECK(says(pz_create(&first, &module, &newer, sizeof newer, 1), "version"));
  CHECK(says(pz_create(&first, &module, &SPEC, sizeof SPEC - 8, 1), "damaged"));
  CHECK(pz_create(&first, &module, NULL, 0, 1) == -PZ_STATUS_NULL_ARGUMENT);
  CHECK(pz_create(&first, &module, &SPEC, sizeof SPEC, 0) == -PZ_STATUS_BAD_FRAME_COUNT);
  CHECK(says(pz_create(&first, &module, &SPEC, sizeof SPEC, 100000), "memory"));
  CHECK(pz_design(&module, &SPEC, sizeof SPEC, small, sizeof small) == -PZ_STATUS_OUT_OF_MEMORY);
  CHECK(next(&second, 8) == 6);
  pz_destroy(&second);
  pz_unload(&module);

  CHECK(pz_create(&first, &module, &SPEC, sizeof SPEC, 1) == -PZ_STATUS_NOT_SET_UP);
  CHECK(pz_load(&module, "not a module", 12) == -PZ_ERROR_INTERPRETER);
  CHECK(says(-PZ_ERROR_INTERPRETER, "malformed"));
  CHECK(pz_load(&module, pz_embedded_module.bytes, pz_embedded_module.length / 2) == -PZ_ERROR_INTERPRETER);
  return NULL;
}

// With less and less of the heap taken away, each allocation of wasm3 and of the library gets its turn to fail.
static const char *scarce_memory(void) {
  int status = -PZ_STATUS_OUT_OF_MEMORY;
  for (size_t taken = 110000; status; taken -= 100) {
    void *volatile ballast = malloc(taken);
    if (!ballast) continue;
    status = load_anew();
    if (!status) status = pz_create(&first, &module, &SPEC, sizeof SPEC, 64);
    CHECK(status ? status == -PZ_STATUS_OUT_OF_MEMORY : next(&first, 8) == 4);
    pz_destroy(&first);
    pz_unload(&module);
    free(ballast);
    CHECK(pz_heap_bytes() == 0);
  }
  return NULL;
}

static const char *run(void) {
  CHECK(!load_anew());
  TRY(filtering());
  TRY(refusals());
  CHECK(pz_heap_bytes() == 0);
  return scarce_memory();
}
