#include "warm_up.h"

#include <string.h>

#include "interpreter.h"

// Repeated, each byte is a sample in every format.
static const uint8_t FILLS[] = {
    0xff,  // NaN
    0x7f,  // near the largest
    0x80,  // tiny, or near the most negative
};

static int feed(pz_filter *filter, uint8_t fill, uint32_t frames) {
  memset(filter->input, fill, frames * filter->input_frame_bytes);
  int written = pz_process(filter, filter->input, filter->output, frames);
  return written < 0 ? written : 0;
}

static int visit_controls(pz_filter *filter) {
  double gain;
  memcpy(&gain, pz_memory_at(filter->memory, filter->module->base + PZ_FILTER_FIELD_GAIN), sizeof gain);
  // A gain other than 1 may take a path of its own.
  int status = pz_set_gain(filter, 0.75);
  if (!status) status = pz_prime(filter, filter->input);
  if (!status) status = pz_prime(filter, NULL);
  if (!status) status = feed(filter, 0, 1);
  if (!status) status = feed(filter, 0, filter->capacity > 1 ? 2 : 1);
  return status ? status : pz_set_gain(filter, gain);
}

int pz_warm_up(pz_filter *filter) {
  uint32_t step = filter->capacity < 31 ? filter->capacity : 31;
  int status = feed(filter, 0, 1);
  if (!status && !filter->module->baked) status = visit_controls(filter);
  for (uint32_t round = 0; !status && round * (step + 1) <= PZ_TIDY_FRAMES; round++) {
    status = feed(filter, FILLS[round % sizeof FILLS], step);
    if (!status) status = feed(filter, FILLS[round % sizeof FILLS], 1);
  }
  return status ? status : pz_reset(filter);
}
