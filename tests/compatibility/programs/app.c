// Firmware of the user's own for the STM32, built by release 1.0.0's Makefile variables. It sends what it filtered.
#include "embedded.h"
#include "polezero.h"
#include "uart.h"

int main(void) {
  pz_module module;
  pz_filter filter;
  int16_t samples[8] = {16384};
  int result = pz_load(&module, pz_embedded_module.bytes, pz_embedded_module.length);
  if (!result) result = pz_create(&filter, &module, pz_embedded_block.bytes, pz_embedded_block.length, 8);
  if (!result) result = pz_process(&filter, samples, samples, 8);

  uart_start();
  const uint8_t *bytes = (const uint8_t *)samples;
  for (size_t sent = 0; result > 0 && sent < sizeof samples;) sent += uart_try_send(bytes[sent]);
}
