// Trades samples between the converters and the double buffer, in the SysTick interrupt.
#ifndef SAMPLING_H
#define SAMPLING_H

#include "sampler.h"

extern pz_sampler sampler;

// Starts sampling, or changes its rate. Returns NULL, or why it cannot.
const char *sampling_run(double sample_rate);

#endif
