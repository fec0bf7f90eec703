#pragma once
#include <stdint.h>

typedef struct esp_timer *esp_timer_handle_t;

typedef struct {
  void (*callback)(void *);
  void *arg;
  const char *name;
} esp_timer_create_args_t;

int esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer);
int esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds);
int esp_timer_stop(esp_timer_handle_t timer);
