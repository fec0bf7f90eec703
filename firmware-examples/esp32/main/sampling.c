#include "sampling.h"

#include "driver/ledc.h"
#include "esp_adc/adc_oneshot.h"
#include "esp_timer.h"

#define INPUT_CHANNEL ADC_CHANNEL_0
#define OUTPUT_PIN 4
#define MIDDLE 2048

pz_sampler sampler;

static adc_oneshot_unit_handle_t adc;
static esp_timer_handle_t timer;

// A task calls this. The ADC's driver cannot be used in an interrupt handler.
static void take_sample(void *unused) {
  (void)unused;
  static int held = MIDDLE;
  int reading;
  if (adc_oneshot_read(adc, INPUT_CHANNEL, &reading) == ESP_OK) held = reading;
  int16_t output = pz_sampler_exchange(&sampler, (int16_t)((held - MIDDLE) * 16));
  ledc_set_duty(LEDC_LOW_SPEED_MODE, LEDC_CHANNEL_0, (uint32_t)(output + 32768) >> 6);
  ledc_update_duty(LEDC_LOW_SPEED_MODE, LEDC_CHANNEL_0);
}

static void start_converters(void) {
  const adc_oneshot_unit_init_cfg_t unit = {.unit_id = ADC_UNIT_1};
  const adc_oneshot_chan_cfg_t input = {.atten = ADC_ATTEN_DB_12, .bitwidth = ADC_BITWIDTH_12};
  ESP_ERROR_CHECK(adc_oneshot_new_unit(&unit, &adc));
  ESP_ERROR_CHECK(adc_oneshot_config_channel(adc, INPUT_CHANNEL, &input));

  const ledc_timer_config_t carrier = {
      .speed_mode = LEDC_LOW_SPEED_MODE,
      .timer_num = LEDC_TIMER_0,
      .duty_resolution = LEDC_TIMER_10_BIT,
      .freq_hz = 39000,
      .clk_cfg = LEDC_AUTO_CLK,
  };
  const ledc_channel_config_t output = {
      .speed_mode = LEDC_LOW_SPEED_MODE,
      .channel = LEDC_CHANNEL_0,
      .timer_sel = LEDC_TIMER_0,
      .gpio_num = OUTPUT_PIN,
  };
  ESP_ERROR_CHECK(ledc_timer_config(&carrier));
  ESP_ERROR_CHECK(ledc_channel_config(&output));

  const esp_timer_create_args_t ticker = {.callback = take_sample, .name = "sampling"};
  ESP_ERROR_CHECK(esp_timer_create(&ticker, &timer));
}

const char *sampling_run(double sample_rate) {
  static uint64_t running_microseconds;
  if (!(sample_rate >= 0.1 && sample_rate <= 5000)) return "it samples at 0.1 to 5000 Hz";
  uint64_t microseconds = (uint64_t)(1e6 / sample_rate + 0.5);
  if (microseconds == running_microseconds) return NULL;
  if (running_microseconds) ESP_ERROR_CHECK(esp_timer_stop(timer));
  else start_converters();
  running_microseconds = microseconds;
  ESP_ERROR_CHECK(esp_timer_start_periodic(timer, microseconds));
  return NULL;
}
