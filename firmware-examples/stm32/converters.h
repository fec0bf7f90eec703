// The analog input and output, and the SysTick interrupt that paces them. The application defines systick_handler.
// Samples are q15, with 0 at half the reference voltage.
#ifndef CONVERTERS_H
#define CONVERTERS_H

#include <stdbool.h>
#include <stdint.h>

// Starts the interrupt, or changes its rate. Returns NULL, or why it cannot.
const char *converters_run(double sample_rate);

// Call it once in each interrupt. SysTick counts 24 bits, so under 11 Hz a sample takes several.
bool converters_sample_due(void);

// Gives the result of the conversion that the call before began, so it never waits.
int16_t converters_read(void);

// To the DAC on PA4, or to 10-bit PWM on PB6.
void converters_write(int16_t sample);

#endif
