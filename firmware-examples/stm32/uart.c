#include "uart.h"

#include "clock.h"
#include "pins.h"
#include "registers.h"

#define BUS_HZ (USART_BUS == 1 ? APB1_HZ : APB2_HZ)
#define DIVISOR ((BUS_HZ + BAUD / 2) / BAUD)
_Static_assert(DIVISOR >= 16 && DIVISOR <= 0xffff, "BAUD is beyond what this UART's clock allows");

// Holds the longest frame, which may arrive while the main loop filters. A power of two.
#define QUEUE_BYTES 2048

static volatile uint8_t queue[QUEUE_BYTES];
static volatile uint32_t added, taken;

void uart_start(void) {
  clock_enable(USART_BUS == 1 ? &RCC_APB1ENR : &RCC_APB2ENR, 1u << USART_ENABLE_BIT);
  pin_set_function(BOARD_TX_PIN, USART_FUNCTION);
  pin_set_function(BOARD_RX_PIN, USART_FUNCTION);
  pin_pull_up(BOARD_RX_PIN);
  USART_BRR = DIVISOR;
  USART_CR1 = USART_CR1_UE | USART_CR1_TE | USART_CR1_RE | USART_CR1_RXNEIE;
  NVIC_ISER(USART_INTERRUPT / 32) = 1u << USART_INTERRUPT % 32;
}

// Reading the status and then the data also clears an overrun. The link's checksum finds any byte that is lost.
void uart_handler(void) {
  if (!(USART_SR & (USART_SR_RXNE | USART_SR_ORE))) return;
  uint8_t byte = (uint8_t)USART_DR;
  if (added - taken == QUEUE_BYTES) return;
  queue[added % QUEUE_BYTES] = byte;
  added = added + 1;
}

bool uart_has_byte(void) { return added != taken; }

uint8_t uart_take(void) {
  uint8_t byte = queue[taken % QUEUE_BYTES];
  taken = taken + 1;
  return byte;
}

bool uart_try_send(uint8_t byte) {
  if (!(USART_SR & USART_SR_TXE)) return false;
  USART_DR = byte;
  return true;
}
