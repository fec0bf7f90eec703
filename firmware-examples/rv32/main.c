// Answers the board link.
#include "embedded.h"
#include "link.h"
#include "uart.h"
#include "usage.h"

static pz_link link;

static void send(const uint8_t *bytes, size_t length) {
  for (size_t sent = 0; sent < length;) sent += uart_try_send(bytes[sent]);
}

static void report(pz_board_status *status) {
  *status = (pz_board_status){.heap_bytes = pz_heap_bytes(), .stack_bytes = pz_stack_bytes()};
}

int main(void) {
  const pz_board board = {
      .name = "RV32IMC",
      .wasm = pz_embedded_module.bytes,
      .wasm_bytes = pz_embedded_module.length,
      .capacity = 64,
      .write = send,
      .report = report,
  };
  pz_paint_stack();
  uart_start();
  pz_link_start(&link, &board);
  for (;;) pz_link_receive(&link, uart_take());
}
