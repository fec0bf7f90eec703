# The library and the link on RV32IMC, the ESP32-C3's instruction set, for QEMU's `virt` machine. It has about as much
# RAM as an ESP32 leaves free. The variables are those of ../common/firmware.mk.

CROSS := riscv64-unknown-elf-
TARGET_FLAGS := -march=rv32imc -misa-spec=2.2 -mabi=ilp32 --specs=picolibc.specs
LINK_FLAGS := -T virt.ld
DEFINES :=
MAIN := main.c
SUPPORT := uart.c rounding.c

include ../common/firmware.mk
