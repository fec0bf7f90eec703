#include "clock.h"

#include <stdbool.h>

#include "registers.h"

#define INTERNAL_MHZ 16

_Static_assert(CRYSTAL_MHZ == 0 || (CRYSTAL_MHZ >= 4 && CRYSTAL_MHZ <= 26), "CRYSTAL_MHZ must be 0, or 4 to 26");

// Gives up after 20 ms or more: a crystal may be missing, and QEMU has no clock controller.
static bool comes_on(volatile uint32_t *status_register, uint32_t bits) {
  for (uint32_t tries = 0; tries < 50000; tries++)
    if (*status_register & bits) return true;
  return false;
}

void clock_start(void) {
  // The PLL divides its source down to 1 MHz, multiplies that by 336, and halves it.
  uint32_t source = INTERNAL_MHZ;
  if (CRYSTAL_MHZ) {
    RCC_CR |= RCC_CR_HSEON;
    if (comes_on(&RCC_CR, RCC_CR_HSERDY)) source = CRYSTAL_MHZ | RCC_PLLCFGR_PLLSRC_HSE;
  }
  RCC_PLLCFGR = (RCC_PLLCFGR & ~RCC_PLLCFGR_FIELDS) | source | RCC_PLLCFGR_PLLN(336u) | RCC_PLLCFGR_PLLQ(7u);
  RCC_CR |= RCC_CR_PLLON;
  comes_on(&RCC_CR, RCC_CR_PLLRDY);

  // Five wait states suit 168 MHz at 2.7 V and above. The regulator is at scale 1 from reset.
  FLASH_ACR = FLASH_ACR_LATENCY_5WS | FLASH_ACR_PRFTEN | FLASH_ACR_ICEN | FLASH_ACR_DCEN;
  (void)FLASH_ACR;
  RCC_CFGR = RCC_CFGR_PPRE1_DIV4 | RCC_CFGR_PPRE2_DIV2;
  RCC_CFGR |= RCC_CFGR_SW_PLL;
  comes_on(&RCC_CFGR, RCC_CFGR_SWS_PLL);
}

void clock_enable(volatile uint32_t *enable_register, uint32_t bits) {
  *enable_register |= bits;
  // The peripheral needs a few cycles before its first access.
  (void)*enable_register;
}

void clock_delay(uint32_t microseconds) {
  for (uint32_t cycles = microseconds * (CORE_HZ / 1000000); cycles; cycles--) __asm__ volatile("");
}
