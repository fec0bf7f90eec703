# Firmware for STM32F4 boards. `make` gives build/polezero.elf and build/polezero.bin. Beside the variables of
# common/firmware.mk:
#
#   BOARD=NAME      a file of boards/; each of its lines may be overridden too, as in CRYSTAL_MHZ=8
#   FILTER=FILE     a .c file from `polezero bake`: builds in_interrupt.c around it, without wasm3
#   SAMPLE_RATE=HZ  for a filter that states none, as a baked .wasm file; 0 leaves sampling out
#   STACK_KIB=N     the native stack; the heap gets the rest of the RAM
#   BAUD=N

BOARD := stm32f405
NAME := $(BOARD)
FILTER :=
SAMPLE_RATE := 1000
STACK_KIB := 16
# 1 where the clock comes from an oscillator, not a crystal.
CRYSTAL_BYPASS := 0
# 1 where the regulator starts too low for CORE_MHZ.
RAISE_VOLTAGE := 0

ifeq ($(wildcard boards/$(BOARD).mk),)
  $(error unknown BOARD "$(BOARD)"; the boards are $(sort $(basename $(notdir $(wildcard boards/*.mk)))))
endif
include boards/$(BOARD).mk

# `polezero firmware` puts the shared folders inside this one.
EXAMPLES := $(if $(wildcard common/firmware.mk),.,..)

CROSS := arm-none-eabi-
TARGET_FLAGS := -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 --specs=nano.specs
LINK_FLAGS := --specs=nosys.specs -nostartfiles \
  -Wl,--defsym=flash_kib=$(FLASH_KIB),--defsym=ram_kib=$(RAM_KIB),--defsym=stack_kib=$(STACK_KIB) -T stm32f4.ld
DEFINES := -DSAMPLE_RATE=$(SAMPLE_RATE) -DCRYSTAL_MHZ=$(CRYSTAL_MHZ) -DBOARD_NAME='"$(NAME)"' \
  $(foreach name,CORE_MHZ CRYSTAL_BYPASS RAISE_VOLTAGE UART,-DBOARD_$(name)=$($(name))) \
  $(foreach name,TX_PIN RX_PIN INPUT_PIN,-DBOARD_$(name)=PIN_$($(name))) -DBOARD_OUTPUT=OUTPUT_$(OUTPUT)
EXACT_SUM := $(EXAMPLES)/polezero/extras/exact_sum.c -Wl,--wrap=__aeabi_dadd,--wrap=__aeabi_dsub
SUPPORT := startup.c clock.c pins.c uart.c converters.c $(EXACT_SUM)
MAIN := main.c sampling.c even_heap.c -Wl,--wrap=_malloc_r
ifneq ($(FILTER),)
  ifneq ($(origin MAIN),command line)
    include in_interrupt.mk
  endif
endif

include $(EXAMPLES)/common/firmware.mk
