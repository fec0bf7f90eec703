# The RV32 example's link on QEMU's lx106, the ESP8266's Xtensa core. It has the ESP32's base instructions and its lack of
# tail calls, but not its register windows or its FPU. FIRMWARE is the folder firmware-examples.
cmake_minimum_required(VERSION 3.16)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_C_COMPILER xtensa-lx106-elf-gcc)
set(CMAKE_C_FLAGS "--specs=/usr/lib/xtensa-lx106-elf/picolibc.specs -mlongcalls -O2 -Wall -Wextra -Werror")
project(board C)

add_subdirectory("${FIRMWARE}/polezero" polezero)

add_executable(board system.c arithmetic.c "${FIRMWARE}/rv32/main.c" "${FIRMWARE}/rv32/rounding.c" "${FIRMWARE}/common/usage.c")
target_include_directories(board PRIVATE "${FIRMWARE}/rv32" "${FIRMWARE}/common")
target_link_libraries(board polezero::polezero)
target_link_options(board PRIVATE -nostartfiles "-T${CMAKE_SOURCE_DIR}/sim.ld")
