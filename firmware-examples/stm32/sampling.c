#include "sampling.h"

#include "converters.h"

pz_sampler sampler;

void systick_handler(void) {
  if (converters_sample_due()) converters_write(pz_sampler_exchange(&sampler, converters_read()));
}

const char *sampling_run(double sample_rate) { return converters_run(sample_rate); }
