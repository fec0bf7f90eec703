#include "clock.h"

#include "registers.h"

#define INTERNAL_MHZ 16

// The PLL divides its source down to 1 MHz, multiplies that up to the VCO's frequency, and divides it again.
#define CORE_DIVISOR (BOARD_CORE_MHZ > 100 ? 2u : 4u)
#define VCO_MHZ (BOARD_CORE_MHZ * CORE_DIVISOR)
// USB is unused, but its clock may not pass 48 MHz.
#define USB_DIVISOR ((VCO_MHZ + 47) / 48)
// One for each 30 MHz, at 2.7 V and above.
#define WAIT_STATES ((BOARD_CORE_MHZ - 1u) / 30)

_Static_assert(BOARD_CORE_MHZ >= 48 && BOARD_CORE_MHZ <= 168, "CORE_MHZ must be 48 to 168");
_Static_assert(CRYSTAL_MHZ == 0 || (CRYSTAL_MHZ >= 4 && CRYSTAL_MHZ <= 26), "CRYSTAL_MHZ must be 0, or 4 to 26");

// Gives up after 20 ms or more: a crystal may be missing, and QEMU has no clock controller.
static bool comes_on(volatile uint32_t *status_register, uint32_t bits) {
  for (uint32_t tries = 0; tries < 50000; tries++)
    if (*status_register & bits) return true;
  return false;
}

void clock_start(void) {
  if (BOARD_RAISE_VOLTAGE) {
    clock_enable(&RCC_APB1ENR, RCC_APB1ENR_PWREN);
    PWR_CR |= PWR_CR_VOS_SCALE1;
  }

  uint32_t source = INTERNAL_MHZ;
  if (CRYSTAL_MHZ) {
    if (BOARD_CRYSTAL_BYPASS) RCC_CR |= RCC_CR_HSEBYP;
    RCC_CR |= RCC_CR_HSEON;
    if (comes_on(&RCC_CR, RCC_CR_HSERDY)) source = CRYSTAL_MHZ | RCC_PLLCFGR_PLLSRC_HSE;
  }
  RCC_PLLCFGR = (RCC_PLLCFGR & ~RCC_PLLCFGR_FIELDS) | source | RCC_PLLCFGR_PLLN(VCO_MHZ) |
                RCC_PLLCFGR_PLLP(CORE_DIVISOR) | RCC_PLLCFGR_PLLQ(USB_DIVISOR);
  RCC_CR |= RCC_CR_PLLON;
  comes_on(&RCC_CR, RCC_CR_PLLRDY);

  FLASH_ACR = FLASH_ACR_LATENCY(WAIT_STATES) | FLASH_ACR_PRFTEN | FLASH_ACR_ICEN | FLASH_ACR_DCEN;
  (void)FLASH_ACR;
  RCC_CFGR = APB2_HZ == CORE_HZ ? RCC_CFGR_PPRE1_DIV2 : RCC_CFGR_PPRE1_DIV4 | RCC_CFGR_PPRE2_DIV2;
  RCC_CFGR |= RCC_CFGR_SW_PLL;
  comes_on(&RCC_CFGR, RCC_CFGR_SWS_PLL);
}

bool clock_is_external(void) { return RCC_PLLCFGR & RCC_PLLCFGR_PLLSRC_HSE; }

void clock_enable(volatile uint32_t *enable_register, uint32_t bits) {
  *enable_register |= bits;
  // The peripheral needs a few cycles before its first access.
  (void)*enable_register;
}

void clock_delay(uint32_t microseconds) {
  for (uint32_t cycles = microseconds * (CORE_HZ / 1000000); cycles; cycles--) __asm__ volatile("");
}
