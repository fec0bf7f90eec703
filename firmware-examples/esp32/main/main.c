// The example: filters the ADC's samples into a PWM pin, and answers the board link on the console's UART. Sampling
// begins with the first filter: a baked module's, the one that BLOCK names, or one that is pushed.
#include "driver/uart.h"
#include "esp_heap_caps.h"
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "polezero/embedded.h"
#include "polezero/link.h"
#include "sampling.h"
#include "sdkconfig.h"

#define PORT UART_NUM_0
#define BAUD 115200
// For a filter that states none, as a baked .wasm file.
#define SAMPLE_RATE 1000
// Holds the longest frame, so that a reply does not hold up the filtering.
#define QUEUE_BYTES 4096

static pz_link board_link;

// The port keeps the pins that it has as the console.
static void start_port(void) {
  const uart_config_t settings = {
      .baud_rate = BAUD,
      .data_bits = UART_DATA_8_BITS,
      .parity = UART_PARITY_DISABLE,
      .stop_bits = UART_STOP_BITS_1,
      .flow_ctrl = UART_HW_FLOWCTRL_DISABLE,
      .source_clk = UART_SCLK_DEFAULT,
  };
  ESP_ERROR_CHECK(uart_driver_install(PORT, QUEUE_BYTES, QUEUE_BYTES, 0, NULL, 0));
  ESP_ERROR_CHECK(uart_param_config(PORT, &settings));
}

static void write_port(const uint8_t *bytes, size_t length) { uart_write_bytes(PORT, bytes, length); }

static void report(pz_board_status *status) {
  status->heap_bytes = heap_caps_get_total_size(MALLOC_CAP_DEFAULT) - heap_caps_get_free_size(MALLOC_CAP_DEFAULT);
  status->stack_bytes = CONFIG_ESP_MAIN_TASK_STACK_SIZE - uxTaskGetStackHighWaterMark(NULL);
  status->frames = sampler.frames;
  status->overruns = sampler.overruns;
}

static const char *accept_filter(pz_filter *filter, double sample_rate) {
  const char *refusal = pz_sampler_refusal(filter);
  if (!sample_rate) sample_rate = pz_embedded_sample_rate;
  return refusal ? refusal : sampling_run(sample_rate ? sample_rate : SAMPLE_RATE);
}

void app_main(void) {
  const pz_board board = {
      .name = CONFIG_IDF_TARGET,
      .wasm = pz_embedded_module.bytes,
      .wasm_bytes = pz_embedded_module.length,
      .capacity = PZ_SAMPLER_FRAMES,
      .write = write_port,
      .report = report,
      .accept = accept_filter,
  };
  start_port();
  pz_link_start(&board_link, &board);
  pz_link_set_clock(&board_link, PZ_CLOCK_CRYSTAL);
  pz_link_power_up(&board_link, pz_embedded_block.bytes, pz_embedded_block.length);
  for (;;) {
    pz_filter *filter = pz_link_filter(&board_link);
    if (filter) pz_sampler_filter(&sampler, filter);
    // The wait also lets the idle task run, which the watchdog demands.
    uint8_t bytes[256];
    int count = uart_read_bytes(PORT, bytes, sizeof bytes, 1);
    for (int index = 0; index < count; index++) pz_link_receive(&board_link, bytes[index]);
  }
}
