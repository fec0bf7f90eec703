// Reads channel 0 of ADC1 and sets the duty of a PWM pin at a steady rate, in esp_timer's task.
#ifndef SAMPLING_H
#define SAMPLING_H

#include "polezero/sampler.h"

extern pz_sampler sampler;

// Starts sampling, or changes its rate. Returns NULL, or why it cannot.
const char *sampling_run(double sample_rate);

#endif
