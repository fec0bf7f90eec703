// The example for plain C: filters each sample inside the timer interrupt, so the output is one sample late. It has no
// wasm3, no heap and no link. `make FILTER=hum.c` builds it, and then FILTER(step) stands for hum_step.
#include FILTER_HEADER

#include <math.h>

#include "converters.h"
#include "uart.h"

static FILTER(state) filter;

// The converters' samples are q15. These two make them the filter's, whatever its format.
typedef __typeof__(FILTER(step)(&filter, 0)) sample;

static sample from_q15(int16_t input) {
  return _Generic((sample)0, int16_t: input, int32_t: input * 65536, default: input / 32768.0f);
}

static int16_t saturate(float value) {
  return value >= 1 ? INT16_MAX : value > -1 ? (int16_t)floorf(value * 32768) : INT16_MIN;
}

static int16_t to_q15(sample output) {
  return _Generic(output, int16_t: output, int32_t: (int32_t)output >> 16, default: saturate((float)output));
}

void systick_handler(void) {
  if (converters_sample_due()) converters_write(to_q15(FILTER(step)(&filter, from_q15(converters_read()))));
}

static void print(const char *text) {
  while (*text) text += uart_try_send(*text);
}

int main(void) {
  uart_start();
  const char *refusal = FILTER(self_test)() ? converters_run(FILTER_RATE) : "its self-test failed";
  print(refusal ? "The filter does not run: " : "The filter passed its self-test, and runs");
  if (refusal) print(refusal);
  print("\r\n");
  for (;;) __asm__ volatile("wfi");
}
