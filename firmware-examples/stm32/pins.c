#include "pins.h"

#include "clock.h"
#include "registers.h"

// Of a register that is a row of fields, each `width` bits wide.
static void set_field(volatile uint32_t *row, uint32_t width, uint32_t index, uint32_t value) {
  uint32_t shift = width * index, mask = ((1u << width) - 1) << shift;
  *row = (*row & ~mask) | value << shift;
}

void pin_set_function(pin_name pin, uint32_t function) {
  clock_enable(&RCC_AHB1ENR, RCC_AHB1ENR_GPIOEN(pin / 16));
  set_field(&GPIO_AFR(pin / 16, pin % 16 / 8), 4, pin % 8, function);
  set_field(&GPIO_MODER(pin / 16), 2, pin % 16, GPIO_MODER_ALTERNATE);
}

void pin_set_analog(pin_name pin) {
  clock_enable(&RCC_AHB1ENR, RCC_AHB1ENR_GPIOEN(pin / 16));
  set_field(&GPIO_MODER(pin / 16), 2, pin % 16, GPIO_MODER_ANALOG);
}

void pin_pull_up(pin_name pin) { set_field(&GPIO_PUPDR(pin / 16), 2, pin % 16, GPIO_PUPDR_UP); }
