// The example: filters the ADC's samples into the DAC or a PWM pin, and answers the board link. Sampling begins
// with the first filter: a baked module's, the one that BLOCK names, or one that is pushed.
#include "clock.h"
#include "embedded.h"
#include "link.h"
#include "sampling.h"
#include "uart.h"
#include "usage.h"

static pz_link link;

static void filter_samples(void) {
  pz_filter *filter = pz_link_filter(&link);
  if (filter) pz_sampler_filter(&sampler, filter);
}

// A long reply takes longer than a block, so filtering goes on meanwhile.
static void send(const uint8_t *bytes, size_t length) {
  while (length) {
    if (uart_try_send(*bytes)) bytes++, length--;
    else filter_samples();
  }
}

static void report(pz_board_status *status) {
  *status = (pz_board_status){pz_heap_bytes(), pz_stack_bytes(), sampler.frames, sampler.overruns};
}

static const char *accept(pz_filter *filter, double sample_rate) {
  const char *refusal = pz_sampler_refusal(filter);
  if (!sample_rate) sample_rate = pz_embedded_sample_rate;
  return refusal ? refusal : sampling_run(sample_rate ? sample_rate : SAMPLE_RATE);
}

// An interrupt that comes while they are off still ends the wait.
static void sleep_until_work(void) {
  __asm__ volatile("cpsid i" ::: "memory");
  if (!uart_has_byte() && !pz_sampler_waiting(&sampler)) __asm__ volatile("wfi");
  __asm__ volatile("cpsie i" ::: "memory");
}

int main(void) {
  const pz_board board = {
      .name = BOARD_NAME,
      .wasm = pz_embedded_module.bytes,
      .wasm_bytes = pz_embedded_module.length,
      .capacity = PZ_SAMPLER_FRAMES,
      .write = send,
      .report = report,
      .accept = SAMPLE_RATE ? accept : NULL,
  };
  uart_start();
  pz_link_start(&link, &board);
  pz_link_set_clock(&link, clock_is_external() ? PZ_CLOCK_CRYSTAL : CRYSTAL_MHZ ? PZ_CLOCK_FALLBACK : PZ_CLOCK_INTERNAL);
  if (SAMPLE_RATE) pz_link_power_up(&link, pz_embedded_block.bytes, pz_embedded_block.length);
  for (;;) {
    filter_samples();
    while (uart_has_byte()) pz_link_receive(&link, uart_take());
    sleep_until_work();
  }
}
