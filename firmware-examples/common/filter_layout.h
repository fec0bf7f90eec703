// The inside of a filter of the library modules. Not for applications: it may change with any version.
// Generated from assembly/ by
// `npx vitest run tests/firmware/generated.test.ts -u`.
#ifndef POLEZERO_FILTER_LAYOUT_H
#define POLEZERO_FILTER_LAYOUT_H

#include <stdint.h>

// Each is named as its struct in `filters/`.
enum {
  PZ_STEP_KIND_CASCADE = 1,
  PZ_STEP_KIND_FIR = 2,
  PZ_STEP_KIND_DIRECT = 3,
  PZ_STEP_KIND_COMPLEX_DIRECT = 4,
  PZ_STEP_KIND_AVERAGE = 5,
  PZ_STEP_KIND_MEDIAN = 6,
  PZ_STEP_KIND_HYSTERESIS = 7,
  PZ_STEP_KIND_DOWNSAMPLE = 8,
  PZ_STEP_KIND_UPSAMPLE = 9,
};

// The start of a filter's buffer. There follow its steps (not in a baked module), each lane's last finite input, the
// steps' states, and the work buffer. It holds offsets only, so a copy of its bytes is a copy of the filter.
typedef struct {
  uint32_t magic;
  uint32_t format;
  uint32_t input_frame_bytes;
  uint32_t output_frame_bytes;
  uint32_t growth;
  uint32_t channels;
  uint64_t held;
  uint64_t clipped;
  double gain;
  uint32_t bytes;
  uint32_t arithmetic;
  uint32_t flags;
  uint32_t lanes;
  uint32_t guard_bits;
  uint32_t chunk_frames;
  uint32_t changes_rate;
  uint32_t state;
  uint32_t work;
  uint32_t starting;
  uint32_t until_tidy;
  uint32_t fused;
  uint32_t checked_filter;
  uint32_t checked_input;
  uint32_t checked_output;
  int32_t checked_frames;
  uint32_t last_step;
} pz_filter_header;

// One kernel's record in a finished block, followed by its values in the block's arithmetic. Kernels take the step's
// type as their parameter S: this struct in the library, and in a baked module a class whose fields are constants.
typedef struct {
  uint32_t kind;
  uint32_t bytes;
  uint32_t flags;
  uint32_t count;
  uint32_t factor;
  uint32_t shape;
  uint32_t shift;
  uint32_t lanes;
  uint32_t state;
  uint32_t guard_bits;
  uint32_t last_inputs;
  uint32_t reads;
  uint32_t writes;
} pz_step;

#endif
