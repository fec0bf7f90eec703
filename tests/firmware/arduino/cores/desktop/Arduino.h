// As much of Espressif's Arduino core 3 as the example uses. Serial is standard input and output, the ADC counts up in
// steps of 7, and each PWM duty is a line of the file `duties`.
#pragma once
#include <stddef.h>
#include <stdint.h>

#define ESP_ARDUINO_VERSION_MAJOR 3

const uint8_t A0 = 36;

void setup();
void loop();
void delay(uint32_t milliseconds);
void analogReadResolution(uint8_t bits);
uint16_t analogRead(uint8_t pin);
bool ledcAttach(uint8_t pin, uint32_t frequency, uint8_t bits);
bool ledcWrite(uint8_t pin, uint32_t duty);
int xTaskCreate(void (*task)(void *), const char *name, uint32_t stack, void *argument, unsigned priority, void **handle);
unsigned uxTaskGetStackHighWaterMark(void *task);

extern struct HardwareSerial {
  void begin(unsigned long) {}
  size_t setRxBufferSize(size_t size) { return size; }
  size_t setTxBufferSize(size_t size) { return size; }
  int available();
  int read();
  size_t write(const uint8_t *bytes, size_t length);
} Serial;

extern struct EspClass {
  uint32_t getHeapSize() { return 0; }
  uint32_t getFreeHeap() { return 0; }
} ESP;
