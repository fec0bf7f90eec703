// wasm3 includes this on an ESP32.
#pragma once
#define IRAM_ATTR
