// From reset to main, and what newlib needs of a system.
#include <errno.h>
#include <stddef.h>
#include <string.h>

#include "clock.h"
#include "registers.h"
#include "usage.h"

extern char stack_top[], data_start[], data_end[], data_image[], bss_start[], bss_end[], heap_start[], heap_end[];

int main(void);
void reset_handler(void);

// Uses no stack, which may be what failed.
static void restart(void) {
  SCB_AIRCR = SCB_AIRCR_SYSRESETREQ;
  for (;;) __asm__ volatile("dsb");
}

void systick_handler(void) __attribute__((weak, alias("restart")));
void uart_handler(void) __attribute__((weak, alias("restart")));

__attribute__((section(".vectors"), used)) static void *const VECTORS[16 + 82] = {
    [0] = stack_top,
    [1] = reset_handler,
    [2 ... 14] = restart,
    [15] = systick_handler,
    [16 + USART_INTERRUPT] = uart_handler,
};

// No float instruction may run before the FPU is on.
__attribute__((target("general-regs-only"))) void reset_handler(void) {
  SCB_VTOR = (uint32_t)VECTORS;
  SCB_CPACR |= SCB_CPACR_FPU;
  __asm__ volatile("dsb; isb" ::: "memory");
  memcpy(data_start, data_image, (size_t)(data_end - data_start));
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  pz_paint_stack();
  clock_start();
  main();
  restart();
}

void *_sbrk(ptrdiff_t increment) {
  static char *top = heap_start;
  if (increment > heap_end - top) {
    errno = ENOMEM;
    return (void *)-1;
  }
  top += increment;
  return top - increment;
}
