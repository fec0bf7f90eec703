// RAM in use on bare metal, with newlib or picolibc. The linker script gives stack_bottom and stack_top.
#ifndef POLEZERO_USAGE_H
#define POLEZERO_USAGE_H

#include <stdint.h>

// Call it once, early, with interrupts off.
void pz_paint_stack(void);

// The most that was ever used.
uint32_t pz_stack_bytes(void);

uint32_t pz_heap_bytes(void);

#endif
