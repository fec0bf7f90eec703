// The board's UART, 8N1.
#ifndef UART_H
#define UART_H

#include <stdbool.h>
#include <stdint.h>

void uart_start(void);

bool uart_has_byte(void);

// Only if uart_has_byte.
uint8_t uart_take(void);

// Whether the transmitter had room for it.
bool uart_try_send(uint8_t byte);

#endif
