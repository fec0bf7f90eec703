// The 16550 of QEMU's `virt` machine.
#ifndef UART_H
#define UART_H

#include <stdbool.h>
#include <stdint.h>

void uart_start(void);

// Sleeps until there is a byte.
uint8_t uart_take(void);

// Whether the transmitter had room for it.
bool uart_try_send(uint8_t byte);

#endif
