// What the runner needs of a system: standard input and output, and memory. The end of the input ends the program.
#include <string.h>

#ifndef BARE_METAL
#include <stdio.h>
#include <stdlib.h>

static void stop(const char *reason) {
  fputs(reason, stderr);
  exit(1);
}

static void receive(void *data, size_t bytes) {
  fflush(stdout);
  if (fread(data, 1, bytes, stdin) != bytes) _Exit(0);
}

static void send(const void *data, size_t bytes) { fwrite(data, 1, bytes, stdout); }
static void *claim(size_t bytes) { return malloc(bytes ? bytes : 1); }
static void release(void *data) { free(data); }

// Half of the 1 MiB that Windows gives a program, which is the least of the desktop systems.
static size_t free_stack_bytes(void) { return 512 * 1024; }

#else  // in QEMU, whose semihosting lends the program its standard streams
extern char stack_top[], data_start[], data_end[], data_image[], bss_start[], bss_end[];
int main(void);

enum { SYS_OPEN = 1, SYS_WRITE = 5, SYS_READ = 6, SYS_EXIT = 0x18, STACK_BYTES = 2048 };
static uintptr_t streams[3];
static char *heap_top;

static uintptr_t ask_host(uintptr_t call, uintptr_t first, uintptr_t second, uintptr_t third) {
  const uintptr_t arguments[] = {first, second, third};
#ifdef __arm__
  register uintptr_t result __asm__("r0") = call;
  register const uintptr_t *list __asm__("r1") = arguments;
  __asm__ volatile("bkpt 0xab" : "+r"(result) : "r"(list) : "memory");
#else
  register uintptr_t result __asm__("a0") = call;
  register const uintptr_t *list __asm__("a1") = arguments;
  __asm__ volatile(".balign 16; .option push; .option norvc; slli x0, x0, 31; ebreak; srai x0, x0, 7; .option pop"
                   : "+r"(result)
                   : "r"(list)
                   : "memory");
#endif
  return result;
}

// A call returns the bytes that it has not moved.
static void transfer(uintptr_t call, uintptr_t stream, const void *data, size_t bytes) {
  for (size_t left = bytes, before; left > 0;) {
    before = left;
    left = ask_host(call, stream, (uintptr_t)data + bytes - left, left);
    if (left >= before) ask_host(SYS_EXIT, 0, 0, 0);
  }
}

static void stop(const char *reason) {
  transfer(SYS_WRITE, streams[2], reason, strlen(reason));
  ask_host(SYS_EXIT, 0, 0, 0);
}

static void receive(void *data, size_t bytes) { transfer(SYS_READ, streams[0], data, bytes); }
static void send(const void *data, size_t bytes) { transfer(SYS_WRITE, streams[1], data, bytes); }

// The stack and the heap grow towards each other, so either may take this room.
static size_t free_stack_bytes(void) { return (size_t)(stack_top - heap_top) - STACK_BYTES; }

static void *claim(size_t bytes) {
  if (bytes > free_stack_bytes()) return NULL;
  char *start = heap_top;
  heap_top += (bytes + 7) & ~(size_t)7;
  return start;
}

static void release(void *data) {
  if (data) heap_top = (char *)data;
}

__attribute__((used, aligned(4))) static void fault(void) { stop("the processor faulted\n"); }

__attribute__((used)) static void boot(void) {
#ifdef __ARM_FP
  *(volatile uint32_t *)0xe000ed88 |= 0xf << 20;  // turns the FPU on
#endif
  memcpy(data_start, data_image, (size_t)(data_end - data_start));
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  heap_top = bss_end;
  // The modes 0, 4 and 8 of ":tt" are standard input, output and error.
  for (uintptr_t index = 0; index < 3; index++) streams[index] = ask_host(SYS_OPEN, (uintptr_t) ":tt", 4 * index, 3);
  int (*volatile not_inlined)(void) = main;  // no float instruction may run before the FPU is on
  not_inlined();
}

#ifdef __arm__
__attribute__((section(".vectors"), used)) static const struct {
  char *stack;
  void (*handlers[6])(void);
} VECTORS = {stack_top, {boot, fault, fault, fault, fault, fault}};
#else
__asm__(".pushsection .vectors, \"ax\"; la sp, stack_top; la t0, fault; csrw mtvec, t0; tail boot; .popsection");
#endif
#endif
