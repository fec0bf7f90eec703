// Usage: registers starts|fails
// Runs the STM32's set-up on the desktop, with plain memory for registers and a crystal that starts or fails. Prints each
// register that it touched.
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static struct {
  uint32_t address, value;
} touched[64];
static int count, crystal_starts;

static volatile uint32_t *register_at(uint32_t address) {
  int index = 0;
  while (index < count && touched[index].address != address) index++;
  if (index == count) touched[count++].address = address;
  uint32_t *value = &touched[index].value;
  // In RCC_CR, the bit above HSEON and that above PLLON say that they are ready. RCC_CFGR repeats its switch.
  if (address == 0x40023800) *value |= (*value & (crystal_starts << 16 | 1 << 24)) << 1;
  if (address == 0x40023808) *value |= (*value & 3) << 2;
  return value;
}

#define REGISTER(address) (*register_at(address))
#include "clock.c"
#include "converters.c"
#include "pins.c"
#include "uart.c"

int main(int words, char **word) {
  crystal_starts = words > 1 && !strcmp(word[1], "starts");
  clock_start();
  uart_start();
  converters_run(1000);
  converters_write(16384);
  printf("{\"external\": %s", clock_is_external() ? "true" : "false");
  for (int index = 0; index < count; index++) printf(", \"%u\": %u", touched[index].address, touched[index].value);
  puts("}");
}
