// The sampling example's double buffer. A timer interrupt trades samples with one half while the main loop filters the
// other, so the output follows the input by two blocks. Samples here are q15, whatever the filter's format.
#ifndef POLEZERO_SAMPLER_H
#define POLEZERO_SAMPLER_H

#include "../polezero.h"

#ifdef __cplusplus
#include <atomic>
#define PZ_ATOMIC(type) std::atomic<type>
extern "C" {
#else
#include <stdatomic.h>
#define PZ_ATOMIC(type) _Atomic(type)
#endif

#ifndef PZ_SAMPLER_FRAMES
#define PZ_SAMPLER_FRAMES 64
#endif

// Start with it zeroed.
typedef struct {
  uint32_t frames;               // filtered so far
  PZ_ATOMIC(unsigned) overruns;  // blocks that were dropped because the one before was still being filtered

  // Private.
  int16_t input[2][PZ_SAMPLER_FRAMES], output[2][PZ_SAMPLER_FRAMES];
  uint32_t half, position;
  PZ_ATOMIC(bool) waiting;  // the other half is the main loop's
} pz_sampler;

// For the interrupt: takes an input sample and gives an output sample. It uses no floats.
int16_t pz_sampler_exchange(pz_sampler *sampler, int16_t input);

bool pz_sampler_waiting(const pz_sampler *sampler);

// For the main loop: filters the block that waits, if one does. `filter` has a capacity of PZ_SAMPLER_FRAMES or more.
void pz_sampler_filter(pz_sampler *sampler, pz_filter *filter);

// NULL, or why the sampler cannot use this new filter.
const char *pz_sampler_refusal(pz_filter *filter);

#ifdef __cplusplus
}
#endif

#endif
