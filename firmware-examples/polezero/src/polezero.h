// Runs polezero's filters in wasm3.
//
//   pz_module module;
//   pz_filter filter;
//   int status = pz_load(&module, wasm, sizeof wasm);
//   if (!status) status = pz_create(&filter, &module, block, sizeof block, 64);
//   if (status) puts(pz_error_text(&module, status));
//   ...
//   pz_process(&filter, input, output, frames);
//
// A negative result is minus a PZ_STATUS_ or PZ_ERROR_ code. Once a filter is created, nothing allocates.
// A module and its filters belong to one task at a time, and to no interrupt handler.
#ifndef POLEZERO_H
#define POLEZERO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "polezero_spec.h"

#ifdef __cplusplus
extern "C" {
#endif

// The library's own codes, above those of the module.
enum {
  PZ_ERROR_INTERPRETER = 1000,  // wasm3 failed; pz_error_text gives its reason
  PZ_ERROR_NO_EXPORT = 1001,    // such as pz_design of polezero-run.wasm, or pz_prime of a baked module
};

typedef struct {
  bool baked;  // holds one filter, and ignores blocks

  // Private.
  struct M3Runtime *runtime;
  struct M3Function *process;
  const char *failure;
  bool spent;
  uint16_t tune;  // 1 + the index of that function, or 0
  uint32_t base;
} pz_module;

typedef struct {
  uint32_t format;  // PZ_FORMAT_
  uint32_t channels;
  uint32_t input_frame_bytes, output_frame_bytes;
  uint32_t growth;    // no call writes more than this many frames for each that it reads
  uint32_t capacity;  // frames that `input` holds; `output` holds `growth` times as many
  void *input, *output;  // the filter's own buffers, aligned for any format

  // Private.
  pz_module *module;
  struct M3MemoryHeader *memory;
} pz_filter;

typedef struct {
  uint64_t held;     // NaN and infinite input samples, each replaced by its channel's last finite one
  uint64_t clipped;  // output samples that did not fit the format
} pz_counts;

// `wasm` stays where it is, in flash, and must outlive the module. After a failure there is nothing to unload.
int pz_load(pz_module *module, const void *wasm, size_t bytes);

// Destroy the module's filters first. May be repeated.
void pz_unload(pz_module *module);

// `block` is finished (`polezero design --as block`) or, for polezero.wasm, a spec; a baked module takes NULL.
// `capacity` is the most frames that go to wasm3 at once. A module may have many filters, which share its code.
// After a failure there is nothing to destroy.
int pz_create(pz_filter *filter, pz_module *module, const void *block, size_t bytes, uint32_t capacity);

// May be repeated.
void pz_destroy(pz_filter *filter);

// Filters any number of frames, and returns the number written. `input` may equal `output` where frames keep their
// size and number. With the filter's own buffers, and at most `capacity` frames, nothing is copied.
int pz_process(pz_filter *filter, const void *input, void *output, uint32_t frames);

// As after pz_create.
int pz_reset(pz_filter *filter);

// Compiles what pz_prime and pz_set_gain lead to, which is otherwise left out to save RAM, and resets the filter.
// Call it after pz_create if you use those two; without it they, and the next calls, may allocate.
int pz_prepare_controls(pz_filter *filter);

// As if `frame` had always been the input. NULL stands for the next frame to be processed, and NaN for its channel's
// next finite sample.
int pz_prime(pz_filter *filter, const void *frame);

// Returns 1 if the gain is set, but magnifies the filter's rounding beyond the format's accuracy.
int pz_set_gain(pz_filter *filter, double gain);

// Moves the frequency of the tunable stage with this index, from 0, and keeps its state. One outside the stage's range is
// taken as the nearer end, and NaN changes nothing. It may be called before every frame.
int pz_tune(pz_filter *filter, uint32_t index, float hz);

pz_counts pz_get_counts(const pz_filter *filter);

// The count of frequencies for pz_tune that were NaN, or outside their stage's range.
uint64_t pz_get_limited(const pz_filter *filter);

// Designs `spec` in polezero.wasm, writes the finished block, and returns its bytes. Unloading the module then frees
// the design code.
int pz_design(pz_module *module, const void *spec, size_t spec_bytes, void *block, size_t block_capacity);

// Says what a result of the last call on `module` means. `module` may be NULL.
const char *pz_error_text(const pz_module *module, int result);

#ifdef __cplusplus
}
#endif

#endif
