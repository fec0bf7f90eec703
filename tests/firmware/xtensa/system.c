// The start, and a UART made of the simulator's calls on standard input and output.
#include "uart.h"

enum { EXIT = 1, READ = 3, WRITE = 4 };

// QEMU loads the program whole, so it needs only a stack.
__asm__(".pushsection .text\n"
        ".literal_position\n"
        ".align 4\n"
        ".global reset\n"
        "reset: movi a1, stack_top\n"
        "call0 main\n"
        ".popsection");

static int simulator_call(int request, int descriptor, void *bytes, int length) {
  register int a2 __asm__("a2") = request;
  register int a3 __asm__("a3") = descriptor;
  register void *a4 __asm__("a4") = bytes;
  register int a5 __asm__("a5") = length;
  __asm__ volatile("simcall" : "+r"(a2), "+r"(a3) : "r"(a4), "r"(a5) : "memory");
  return a2;
}

static uint8_t input[1024], output[4096];
static int received, taken, unsent;

void uart_start(void) {}

uint8_t uart_take(void) {
  if (taken == received) {
    simulator_call(WRITE, 1, output, unsent);
    unsent = taken = 0;
    received = simulator_call(READ, 0, input, sizeof input);
    if (received <= 0) simulator_call(EXIT, 0, 0, 0);
  }
  return input[taken++];
}

bool uart_try_send(uint8_t byte) {
  output[unsent++] = byte;
  return true;
}
