# Firmware for the STM32F405. `make` gives build/polezero.elf and build/polezero.bin. Beside the variables of
# ../common/firmware.mk:
#
#   SAMPLE_RATE=HZ  for a filter that states none, as a baked one; 0 leaves sampling out
#   CRYSTAL_MHZ=N   the board's crystal; 0 uses the chip's own oscillator
#   STACK_KIB=N     the native stack; the heap gets the rest of the 128 KiB
#   BAUD=N

SAMPLE_RATE := 1000
CRYSTAL_MHZ := 0
STACK_KIB := 16

CROSS := arm-none-eabi-
TARGET_FLAGS := -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 --specs=nano.specs
LINK_FLAGS := -nostartfiles -Wl,--defsym=stack_kib=$(STACK_KIB) -T stm32f405.ld
DEFINES := -DSAMPLE_RATE=$(SAMPLE_RATE) -DCRYSTAL_MHZ=$(CRYSTAL_MHZ)
MAIN := main.c sampling.c
SUPPORT := startup.c clock.c uart.c

include ../common/firmware.mk
