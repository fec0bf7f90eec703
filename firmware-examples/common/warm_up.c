#include "warm_up.h"

#include <string.h>

#include "filter_layout.h"
#include "interpreter.h"

// Kernels have separate code for one frame, and for groups of up to four.
#define SEVERAL_FRAMES 9

// Repeated, each byte is a sample in every format: NaN, one near the largest, and a tiny or very negative one.
static const uint8_t FILLS[] = {0xff, 0x7f, 0x80};

static pz_filter_header *header_of(const pz_filter *filter) {
  return (pz_filter_header *)pz_memory_at(filter->memory, filter->module->base);
}

// What follows a decimator might otherwise wait very long for its first frames. Its unused `shape` keeps the factor.
static void bypass_decimators(pz_filter_header *header, bool bypass) {
  for (uint32_t offset = sizeof *header; offset < header->state;) {
    pz_step *step = (pz_step *)((uint8_t *)header + offset);
    if (step->kind == PZ_STEP_KIND_DOWNSAMPLE) {
      if (bypass) step->shape = step->factor;
      step->factor = bypass ? 1 : step->shape;
    }
    offset += step->bytes;
  }
}

static int feed(pz_filter *filter, uint8_t fill, uint32_t frames) {
  if (frames > filter->capacity) frames = filter->capacity;
  memset(filter->input, fill, frames * filter->input_frame_bytes);
  int written = pz_process(filter, filter->input, filter->output, frames);
  return written < 0 ? written : 0;
}

int pz_warm_up(pz_filter *filter) {
  if (filter->module->baked) return pz_compile_all(filter->module);
  pz_filter_header *header = header_of(filter);
  bypass_decimators(header, true);
  int status = 0;
  for (size_t round = 0; !status && round < sizeof FILLS; round++) {
    status = feed(filter, FILLS[round], SEVERAL_FRAMES);
    header->until_tidy = 1;
    if (!status) status = feed(filter, FILLS[round], 1);
  }
  bypass_decimators(header, false);
  return status ? status : pz_reset(filter);
}

int pz_prepare_controls(pz_filter *filter) {
  int status = pz_reset(filter);
  if (!status) status = pz_module_status(filter->module);
  if (status) return status;
  // A gain of 1 and any other take different paths.
  const double gains[] = {1, 0.75, header_of(filter)->gain};
  for (size_t index = 0; !status && index < sizeof gains / sizeof *gains; index++) {
    status = pz_set_gain(filter, gains[index]);
    if (!status) status = pz_prime(filter, filter->input);
    if (!status) status = pz_warm_up(filter);
  }
  return status;
}
