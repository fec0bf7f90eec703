# Firmware for the STM32F405. `make` gives build/polezero.elf and build/polezero.bin. Beside the variables of
# ../common/firmware.mk:
#
#   SAMPLE_RATE=HZ  for a filter that states none, as a baked .wasm file; 0 leaves sampling out
#   CRYSTAL_MHZ=N   the board's crystal; 0 uses the chip's own oscillator
#   STACK_KIB=N     the native stack; the heap gets the rest of the 128 KiB
#   TUNED=0         wasm3 as it comes, without wasm3_tuning.h
#   BAUD=N

SAMPLE_RATE := 1000
CRYSTAL_MHZ := 0
STACK_KIB := 16
TUNED := 1

CROSS := arm-none-eabi-
TARGET_FLAGS := -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 --specs=nano.specs
LINK_FLAGS := --specs=nosys.specs -nostartfiles -Wl,--defsym=stack_kib=$(STACK_KIB) -T stm32f405.ld
DEFINES := -DSAMPLE_RATE=$(SAMPLE_RATE) -DCRYSTAL_MHZ=$(CRYSTAL_MHZ)
MAIN := main.c sampling.c even_heap.c -Wl,--wrap=_malloc_r
EXACT_SUM := exact_sum.c -Wl,--wrap=__aeabi_dadd,--wrap=__aeabi_dsub
SUPPORT := startup.c clock.c uart.c $(EXACT_SUM)

include ../common/firmware.mk

# The tuning reaches into wasm3, so it is only for the copy that it was written against.
ifeq ($(TUNED) $(if $(WASM3),$(shell cksum < $(WASM3)m3_exec.h)),1 2669817783 52129)
  TUNED_UNITS := $(WASM3_BUILD)/m3_compile.o $(WASM3_BUILD)/m3_env.o
  $(TUNED_UNITS): WASM3_FLAGS += -fno-tree-loop-distribute-patterns -I$(WASM3) -include wasm3_tuning.h
  $(TUNED_UNITS): wasm3_tuning.h
  $(WASM3_BUILD)/m3_compile.o: WASM3_FLAGS += -DM3_COMPILE_OPCODES= -include $(WASM3_BUILD)/m3_exec.h
  $(WASM3_BUILD)/m3_compile.o: $(WASM3_BUILD)/m3_exec.h
endif

$(WASM3_BUILD)/m3_exec.h: $(WASM3)m3_exec.h wasm3_tuning.sed
	@mkdir -p $(@D)
	sed -f wasm3_tuning.sed $< > $@
