// Designs a filter in each format from a spec that C fills in. It sends each finished block and its response to one
// sample, and then the RAM that all this took.
#include <malloc.h>

#include "program.h"

#define FRAMES 64

extern char data_start[], bss_end[];

static const char *design_and_filter(uint32_t format) {
  const struct {
    pz_header header;
    pz_iir_stage lowpass;
  } spec = {
      .header = {PZ_HEADER(spec, 1), .format = format, .channels = 1, .sample_rate = 1000, .gain = 1},
      .lowpass = {{PZ_STAGE_TYPE_BUTTERWORTH, sizeof spec.lowpass}, .band = PZ_BAND_LOWPASS, .order = 8, .cutoff = 100},
  };
  static uint8_t block[512];
  CHECK(!load_anew());
  int bytes = pz_design(&module, &spec, sizeof spec, block, sizeof block);
  CHECK(bytes > 0);
  send(block, (size_t)bytes);

  pz_filter filter;
  CHECK(!load_anew());
  CHECK(!pz_create(&filter, &module, block, (size_t)bytes, FRAMES));
  memset(filter.input, 0, FRAMES * filter.input_frame_bytes);
  memset(filter.input, 0x3f, filter.input_frame_bytes);
  CHECK(pz_process(&filter, filter.input, filter.output, FRAMES) == FRAMES);
  send(filter.output, FRAMES * filter.output_frame_bytes);
  pz_destroy(&filter);
  return NULL;
}

static const char *run(void) {
  for (uint32_t format = PZ_FORMAT_F64; format <= PZ_FORMAT_Q15; format++) TRY(design_and_filter(format));
  // newlib-nano's heap never shrinks, so its extent is its peak, with the gaps in it.
  const uint32_t ram[] = {(uint32_t)(bss_end - data_start), (uint32_t)mallinfo().arena, pz_stack_bytes()};
  send(ram, sizeof ram);
  return NULL;
}
