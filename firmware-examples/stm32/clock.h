#ifndef CLOCK_H
#define CLOCK_H

#include <stdint.h>

#define CORE_HZ 168000000
#define APB2_HZ (CORE_HZ / 2)

void clock_start(void);

// Sets bits of one of the RCC's enable registers.
void clock_enable(volatile uint32_t *enable_register, uint32_t bits);

// Waits at least this long.
void clock_delay(uint32_t microseconds);

#endif
