#include "uart.h"

#define UART(offset) (*(volatile uint8_t *)(0x10000000 + (offset)))
#define DATA UART(0)
#define INTERRUPT_ENABLE UART(1)
#define FIFO_CONTROL UART(2)
#define FIFO_OF_14_BYTES 0xc1
#define LINE_STATUS UART(5)
#define HAS_BYTE 0x01
#define HAS_ROOM 0x20

#define SOURCE 10
#define PLIC(offset) (*(volatile uint32_t *)(0x0c000000 + (offset)))
#define PLIC_PRIORITY PLIC(4 * SOURCE)
#define PLIC_ENABLE PLIC(0x2000)
#define PLIC_CLAIM PLIC(0x200004)
#define EXTERNAL_INTERRUPTS (1 << 11)

// The interrupt only ends a `wfi`. It is never taken, since mstatus leaves interrupts off.
void uart_start(void) {
  FIFO_CONTROL = FIFO_OF_14_BYTES;
  INTERRUPT_ENABLE = HAS_BYTE;
  PLIC_PRIORITY = 1;
  PLIC_ENABLE = 1 << SOURCE;
  __asm__ volatile("csrs mie, %0" ::"r"(EXTERNAL_INTERRUPTS));
}

uint8_t uart_take(void) {
  while (!(LINE_STATUS & HAS_BYTE)) {
    __asm__ volatile("wfi");
    PLIC_CLAIM = PLIC_CLAIM;
  }
  return DATA;
}

bool uart_try_send(uint8_t byte) {
  if (!(LINE_STATUS & HAS_ROOM)) return false;
  DATA = byte;
  return true;
}
