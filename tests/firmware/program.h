// What the test programs for the emulated boards share. Each defines `run`. The last frame says how it ended.
#include <string.h>

#include "embedded.h"
#include "frame.h"
#include "polezero.h"
#include "uart.h"
#include "usage.h"

static pz_module module;

static void write_bytes(const uint8_t *bytes, size_t length) {
  for (size_t sent = 0; sent < length;) sent += uart_try_send(bytes[sent]);
}

static void send(const void *bytes, size_t length) { pz_frame_send(bytes, length, write_bytes); }

// Ends the program with the condition's text if it does not hold.
#define CHECK(condition) \
  if (!(condition)) return "failed: " #condition

#define TRY(call)                        \
  do {                                   \
    const char *failure = (call);        \
    if (failure) return failure;         \
  } while (0)

static int load_anew(void) {
  pz_unload(&module);
  return pz_load(&module, pz_embedded_module.bytes, pz_embedded_module.length);
}

static const char *run(void);

int main(void) {
  uart_start();
  const char *failure = run(), *verdict = failure ? failure : "finished";
  send(verdict, strlen(verdict));
#ifdef __riscv
  *(volatile uint32_t *)0x100000 = 0x5555;  // ends QEMU
#endif
  return 0;
}
