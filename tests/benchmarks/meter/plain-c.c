// The meter of plain C, on the emulated STM32. jobs.h has a row for each filter, and the noise that they are given.
#include <stdint.h>

#include "jobs.h"
#include "platform.h"

#define SYSTICK(offset) (*(volatile uint32_t *)(0xe000e010 + (offset)))
enum { FRAMES = 1024, BLOCK = 256 };

static void report(uint32_t start) {
  const uint32_t ticks = (start - SYSTICK(8)) & 0xffffff;
  send(&ticks, sizeof ticks);
}

// The calling loop is in the count.
#define MEASURE(name, sample, ONE, TUNE)                                               \
  __attribute__((noinline)) static void measure_##name(void) {                         \
    name##_state *state = claim(sizeof *state);                                        \
    sample *output = claim(4 * FRAMES * sizeof *output);                               \
    const sample *input = noise_##sample;                                              \
    const uint32_t bytes = sizeof *state;                                              \
    send(&bytes, sizeof bytes);                                                        \
    name##_reset(state);                                                               \
    uint32_t start = SYSTICK(8);                                                       \
    for (int at = 0; at < FRAMES; at += BLOCK)                                         \
      name##_process(state, input + at, output + at, BLOCK / name##_WIDTH);            \
    report(start);                                                                     \
    start = SYSTICK(8);                                                                \
    for (int at = 0; at < FRAMES; at += name##_WIDTH) ONE(name);                         \
    report(start);                                                                     \
    start = SYSTICK(8);                                                                \
    TUNE(name);                                                                        \
    report(start);                                                                     \
    release(state);                                                                    \
  }
#define BY_STEP(name) output[at] = name##_step(state, input[at])
#define BY_PROCESS(name) name##_process(state, input + at, output + at, 1)
// Over the first stage's range, which is NAME_LOW to NAME_HIGH.
#define TUNED(name)                                                    \
  float hz = name##_LOW;                                               \
  for (int at = 0; at < FRAMES; at++, hz += (name##_HIGH - name##_LOW) / FRAMES) name##_tune(state, 0, hz)
#define FIXED(name)
JOBS(MEASURE)

int main(void) {
  SYSTICK(4) = 0xffffff;
  SYSTICK(8) = 0;
  SYSTICK(0) = 5;
#define CALL(name, sample, ONE, TUNE) measure_##name();
  JOBS(CALL)
  stop("");
}
