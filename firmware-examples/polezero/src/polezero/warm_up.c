#include "warm_up.h"

#include <float.h>
#include <string.h>

#include "interpreter.h"

// Kernels have separate code for one frame, and for groups of up to four.
#define SEVERAL_FRAMES 9

// Repeated, each byte is a sample in every format: NaN, one near the largest, and a tiny or very negative one.
static const uint8_t FILLS[] = {0xff, 0x7f, 0x80};

static int feed(pz_filter *filter, uint8_t fill, uint32_t frames) {
  if (frames > filter->capacity) frames = filter->capacity;
  memset(filter->input, fill, frames * filter->input_frame_bytes);
  uint32_t input = pz_address_of(filter, filter->input), output = pz_address_of(filter, filter->output);
  int written = pz_call(filter->module, filter->memory, "pz_warm_up", filter->module->base, input, output, frames);
  // A module of 1.0 has no such export. What follows its decimators is compiled when their first frames arrive.
  if (written == -PZ_ERROR_NO_EXPORT) written = pz_process(filter, filter->input, filter->output, frames);
  return written < 0 ? written : 0;
}

// Takes each tunable stage to both ends of its range. A fixed filter is spared that code.
static int tune_all(pz_filter *filter) {
  uint32_t flags;
  memcpy(&flags, pz_field_at(filter, PZ_FILTER_FIELD_FLAGS), sizeof flags);
  if (!filter->module->tune || !(flags & PZ_BLOCK_FLAG_TUNABLE)) return 0;
  int status = 0;
  for (uint32_t call = 0; !status; call++) status = pz_tune(filter, call / 2, call % 2 ? FLT_MAX : 0);
  return status == -PZ_STATUS_BAD_INDEX ? 0 : status;
}

int pz_warm_up(pz_filter *filter) {
  if (filter->module->baked) return pz_compile_all(filter->module);
  int status = tune_all(filter);
  for (size_t round = 0; !status && round < sizeof FILLS; round++) {
    status = feed(filter, FILLS[round], SEVERAL_FRAMES);
    if (!status) status = feed(filter, FILLS[round], 1);
  }
  return status ? status : pz_reset(filter);
}

int pz_prepare_controls(pz_filter *filter) {
  int status = pz_reset(filter);
  if (!status) status = pz_module_status(filter->module);
  if (status) return status;
  double own;
  memcpy(&own, pz_field_at(filter, PZ_FILTER_FIELD_GAIN), sizeof own);
  // A gain of 1 and any other take different paths.
  const double gains[] = {1, 0.75, own};
  for (size_t index = 0; !status && index < sizeof gains / sizeof *gains; index++) {
    status = pz_set_gain(filter, gains[index]);
    if (status >= 0) status = pz_prime(filter, filter->input);
    if (!status) status = pz_warm_up(filter);
  }
  return status;
}
