# An ESP-IDF project for the ESP32, ESP32-S3 and ESP32-C3. See docs/esp32.md for what has been tried.
#
#   idf.py -D MODULE=FILE build   the module: a .wasm, or a .h from `polezero bake`
#   idf.py -D BLOCK=FILE build    the filter at power-up, from `polezero design --as block`
cmake_minimum_required(VERSION 3.16)
include($ENV{IDF_PATH}/tools/cmake/project.cmake)
project(polezero_example)
