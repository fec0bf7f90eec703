#ifndef PINS_H
#define PINS_H

#include <stdint.h>

// 16 times the port, plus the pin's number.
typedef enum {
  PIN_PA0 = 0, PIN_PA1, PIN_PA2, PIN_PA3, PIN_PA4, PIN_PA5, PIN_PA6, PIN_PA7,
  PIN_PA8, PIN_PA9, PIN_PA10, PIN_PA11, PIN_PA12, PIN_PA13, PIN_PA14, PIN_PA15,
  PIN_PB0 = 16, PIN_PB1, PIN_PB2, PIN_PB3, PIN_PB4, PIN_PB5, PIN_PB6, PIN_PB7,
  PIN_PB8, PIN_PB9, PIN_PB10, PIN_PB11, PIN_PB12, PIN_PB13, PIN_PB14, PIN_PB15,
  PIN_PC0 = 32, PIN_PC1, PIN_PC2, PIN_PC3, PIN_PC4, PIN_PC5, PIN_PC6, PIN_PC7,
  PIN_PC8, PIN_PC9, PIN_PC10, PIN_PC11, PIN_PC12, PIN_PC13, PIN_PC14, PIN_PC15,
  PIN_PD0 = 48, PIN_PD1, PIN_PD2, PIN_PD3, PIN_PD4, PIN_PD5, PIN_PD6, PIN_PD7,
  PIN_PD8, PIN_PD9, PIN_PD10, PIN_PD11, PIN_PD12, PIN_PD13, PIN_PD14, PIN_PD15,
} pin_name;

// Gives the pin to a peripheral, by the number of its alternate function.
void pin_set_function(pin_name pin, uint32_t function);

void pin_set_analog(pin_name pin);

// After pin_set_function.
void pin_pull_up(pin_name pin);

#endif
