// Reads the ADC on PA0 and writes the DAC on PA4 at a steady rate, in the SysTick interrupt.
#ifndef SAMPLING_H
#define SAMPLING_H

#include "sampler.h"

extern pz_sampler sampler;

// Starts sampling, or changes its rate. Returns NULL, or why it cannot.
const char *sampling_run(double sample_rate);

#endif
