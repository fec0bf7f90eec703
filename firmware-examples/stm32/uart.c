#include "uart.h"

#include "clock.h"
#include "registers.h"

#define TX_PIN 9
#define RX_PIN 10
// Holds the longest frame, which may arrive while the main loop filters. A power of two.
#define QUEUE_BYTES 2048

static volatile uint8_t queue[QUEUE_BYTES];
static volatile uint32_t added, taken;

void uart_start(void) {
  clock_enable(&RCC_AHB1ENR, RCC_AHB1ENR_GPIOAEN);
  clock_enable(&RCC_APB2ENR, RCC_APB2ENR_USART1EN);
  GPIOA_AFRH |= GPIO_AFRH_USART1(TX_PIN) | GPIO_AFRH_USART1(RX_PIN);
  GPIOA_PUPDR |= GPIO_PUPDR_UP(RX_PIN);
  GPIOA_MODER |= GPIO_MODER_ALTERNATE(TX_PIN) | GPIO_MODER_ALTERNATE(RX_PIN);
  USART1_BRR = (APB2_HZ + BAUD / 2) / BAUD;
  USART1_CR1 = USART_CR1_UE | USART_CR1_TE | USART_CR1_RE | USART_CR1_RXNEIE;
  NVIC_ISER(USART1_INTERRUPT / 32) = 1u << USART1_INTERRUPT % 32;
}

// Reading the status and then the data also clears an overrun. The link's checksum finds any byte that is lost.
void usart1_handler(void) {
  if (!(USART1_SR & (USART_SR_RXNE | USART_SR_ORE))) return;
  uint8_t byte = (uint8_t)USART1_DR;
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
  if (!(USART1_SR & USART_SR_TXE)) return false;
  USART1_DR = byte;
  return true;
}
