#include "usage.h"

#include <malloc.h>

#define PAINT 0xa5a5a5a5

extern volatile uint32_t stack_bottom[], stack_top[];

__attribute__((noinline)) void pz_paint_stack(void) {
  uintptr_t below_this_frame = (uintptr_t)__builtin_frame_address(0) - 64;
  for (volatile uint32_t *word = stack_bottom; (uintptr_t)word < below_this_frame; word++) *word = PAINT;
}

uint32_t pz_stack_bytes(void) {
  volatile uint32_t *word = stack_bottom;
  while (*word == PAINT) word++;
  return (uint32_t)((uintptr_t)stack_top - (uintptr_t)word);
}

uint32_t pz_heap_bytes(void) { return (uint32_t)mallinfo().uordblks; }
