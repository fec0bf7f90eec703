// For an ESP32: filters an analog input into a PWM pin, and answers `polezero verify`, `push` and `tune` on Serial.
//
// It starts with the filter in block.h. For another one:
//   polezero design 'precision=native | notch frequency=50 q=10' --rate 1000 --format q15 --as block -o block.h
// Or swap it while it runs:
//   polezero push 'precision=native | notch frequency=50 q=10' --rate 1000 --format q15 --engine serial:/dev/ttyUSB0
#include <esp_timer.h>
#include <polezero.h>
#include <polezero/embedded.h>
#include <polezero/link.h>
#include <polezero/sampler.h>
#include <wasm3.h>  // has Arduino's build find that library

#include "block.h"

const uint8_t INPUT_PIN = A0;
const uint8_t OUTPUT_PIN = 4;
const uint32_t PWM_HZ = 39000;
const uint8_t PWM_BITS = 10;
const double DEFAULT_SAMPLE_RATE = 1000;  // for a filter that states none
// Xtensa has no tail calls, so wasm3 needs far more than the 8 KiB of loop().
const uint32_t STACK_BYTES = 48 * 1024;
// Holds the longest frame, so that none is lost while a block is filtered, and a reply does not hold up the filtering.
const size_t QUEUE_BYTES = 4096;

pz_link boardLink;
pz_sampler sampler;
esp_timer_handle_t timer;

void startPwm() {
#if ESP_ARDUINO_VERSION_MAJOR >= 3
  ledcAttach(OUTPUT_PIN, PWM_HZ, PWM_BITS);
#else
  ledcSetup(0, PWM_HZ, PWM_BITS);
  ledcAttachPin(OUTPUT_PIN, 0);
#endif
}

// esp_timer's task calls this. The sampler trades q15 samples with the filter's task, 64 at a time.
void takeSample(void *) {
  int16_t output = pz_sampler_exchange(&sampler, (analogRead(INPUT_PIN) - 2048) * 16);
  ledcWrite(ESP_ARDUINO_VERSION_MAJOR >= 3 ? OUTPUT_PIN : 0, (output + 32768) >> (16 - PWM_BITS));
}

// Called before a filter goes live. Returns NULL, or why this sketch cannot use it.
const char *acceptFilter(pz_filter *filter, double sampleRate) {
  static uint64_t runningPeriod;
  if (const char *refusal = pz_sampler_refusal(filter)) return refusal;
  if (!sampleRate) sampleRate = DEFAULT_SAMPLE_RATE;
  if (!(sampleRate >= 0.1 && sampleRate <= 5000)) return "it samples at 0.1 to 5000 Hz";
  uint64_t period = 1e6 / sampleRate + 0.5;
  if (period == runningPeriod) return NULL;
  if (runningPeriod) esp_timer_stop(timer);
  esp_timer_start_periodic(timer, runningPeriod = period);
  return NULL;
}

void writeBytes(const uint8_t *bytes, size_t length) { Serial.write(bytes, length); }

void reportStatus(pz_board_status *status) {
  status->heap_bytes = ESP.getHeapSize() - ESP.getFreeHeap();
  status->stack_bytes = STACK_BYTES - uxTaskGetStackHighWaterMark(NULL);
  status->frames = sampler.frames;
  status->overruns = sampler.overruns;
}

// Only this task calls the library.
void filterTask(void *) {
  pz_board board = {};
  board.name = "Arduino";
  board.wasm = pz_embedded_module.bytes;
  board.wasm_bytes = pz_embedded_module.length;
  board.capacity = PZ_SAMPLER_FRAMES;
  board.write = writeBytes;
  board.report = reportStatus;
  board.accept = acceptFilter;
  pz_link_start(&boardLink, &board);
  pz_link_set_clock(&boardLink, PZ_CLOCK_CRYSTAL);
  pz_link_power_up(&boardLink, polezero_block, sizeof polezero_block);
  for (;;) {
    if (pz_filter *filter = pz_link_filter(&boardLink)) pz_sampler_filter(&sampler, filter);
    for (int waiting = Serial.available(); waiting > 0; waiting--) pz_link_receive(&boardLink, Serial.read());
    // Lets the idle task run, which the watchdog demands.
    delay(1);
  }
}

void setup() {
  Serial.setRxBufferSize(QUEUE_BYTES);
#if !ARDUINO_USB_CDC_ON_BOOT
  Serial.setTxBufferSize(QUEUE_BYTES);
#endif
  Serial.begin(115200);
  analogReadResolution(12);
  startPwm();
  esp_timer_create_args_t ticker = {};
  ticker.callback = takeSample;
  ticker.name = "sampling";
  esp_timer_create(&ticker, &timer);
  xTaskCreate(filterTask, "polezero", STACK_BYTES, NULL, 2, NULL);
}

void loop() { delay(1000); }
