// The sketch's one task runs on the main thread, and time passes only in delay(). So a busy machine causes no overrun.
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "Arduino.h"
#include "esp_timer.h"

HardwareSerial Serial;
EspClass ESP;

static esp_timer_create_args_t ticker;
static uint64_t period, elapsed;
static void (*task)(void *);
static FILE *duties;

int esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *) { return ticker = *settings, 0; }
int esp_timer_start_periodic(esp_timer_handle_t, uint64_t microseconds) { return period = microseconds, 0; }
int esp_timer_stop(esp_timer_handle_t) { return period = 0; }

void delay(uint32_t milliseconds) {
  usleep(1000 * milliseconds);
  if (!period) return;
  for (elapsed += 1000 * milliseconds; elapsed >= period; elapsed -= period) ticker.callback(ticker.arg);
}

void analogReadResolution(uint8_t) {}

uint16_t analogRead(uint8_t) {
  static uint16_t reading;
  return reading = (reading + 7) % 4096;
}

bool ledcAttach(uint8_t, uint32_t, uint8_t) { return (duties = fopen("duties", "w")); }
bool ledcWrite(uint8_t, uint32_t duty) { return fprintf(duties, "%u\n", duty) && !fflush(duties); }

int xTaskCreate(void (*function)(void *), const char *, uint32_t, void *, unsigned, void **) { return task = function, 1; }
unsigned uxTaskGetStackHighWaterMark(void *) { return 0; }

int HardwareSerial::available() {
  int count = 0;
  if (ioctl(0, FIONREAD, &count)) exit(0);
  return count;
}

int HardwareSerial::read() {
  uint8_t byte;
  return ::read(0, &byte, 1) == 1 ? byte : -1;
}

size_t HardwareSerial::write(const uint8_t *bytes, size_t length) { return ::write(1, bytes, length); }

int main() {
  setup();
  task(NULL);
}
