#ifndef CLOCK_H
#define CLOCK_H

#include <stdbool.h>
#include <stdint.h>

#define CORE_HZ (BOARD_CORE_MHZ * 1000000)
// In the chips that stop at 100 MHz, APB2 can keep up with the core.
#define APB2_HZ (BOARD_CORE_MHZ > 100 ? CORE_HZ / 2 : CORE_HZ)
#define APB1_HZ (APB2_HZ / 2)

// If the board's crystal does not start, the internal oscillator takes its place.
void clock_start(void);

bool clock_is_external(void);

// Sets bits of one of the RCC's enable registers.
void clock_enable(volatile uint32_t *enable_register, uint32_t bits);

// Waits at least this long.
void clock_delay(uint32_t microseconds);

#endif
