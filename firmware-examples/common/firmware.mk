# The build of both bare-metal examples. A board's Makefile sets EXAMPLES, CROSS, TARGET_FLAGS, LINK_FLAGS and SUPPORT first.
#
#   MODULE=FILE    the module: a .wasm, or a .h from `polezero bake`
#   BLOCK=FILE     the filter at power-up, from `polezero design --as block`
#   BUILD=FOLDER   where the results go
#   TUNED=0        stock wasm3, without wasm3_tuning.h
#   TAIL_CALLS=0   builds wasm3 as Xtensa's compiler does
#   MAIN=FILES     your own sources, in place of the example's
#   WASM3_DIR=DIR  your own copy of wasm3; without it, Node.js fetches the pinned one

EXAMPLES ?= ..
COMMON := $(EXAMPLES)/common
LIBRARY := $(EXAMPLES)/polezero
EXTRAS := $(LIBRARY)/extras
MODULE := $(EXAMPLES)/modules/polezero-run.wasm
BLOCK :=
BUILD := build
TUNED := 1
TAIL_CALLS := 1
BAUD := 115200

# A fused multiply-add would change the bits.
SHARED_FLAGS := $(TARGET_FLAGS) -ffp-contract=off -ffunction-sections -fdata-sections
SOURCES := $(MAIN) $(SUPPORT) $(COMMON)/usage.c
INCLUDES := -I. -I$(LIBRARY)/src -I$(LIBRARY)/src/polezero -I$(COMMON)
DEFINES += -DBAUD=$(BAUD)

.PHONY: all clean FORCE
all: $(BUILD)/polezero.elf $(BUILD)/polezero.bin

# A filter in plain C needs neither wasm3 nor the library.
ifeq ($(FILTER)$(filter clean,$(MAKECMDGOALS)),)
  include $(COMMON)/wasm3.mk
  SOURCES += $(wildcard $(LIBRARY)/src/polezero/*.c) $(WASM3_LIBRARY)
  DEFINES += -DPZ_MODULE_$(if $(filter %.h,$(MODULE)),HEADER,FILE)='"$(MODULE)"' $(if $(BLOCK),-DPZ_BLOCK_FILE='"$(BLOCK)"')
  $(BUILD)/polezero.elf: $(WASM3_LIBRARY) $(MODULE)
  ifneq ($(BLOCK),)
    include $(COMMON)/block.mk
  endif
endif

# Always, since any of the variables may have changed. A link that fails leaves the last firmware.
$(BUILD)/polezero.elf: FORCE
	@mkdir -p $(@D)
	$(CROSS)gcc $(SHARED_FLAGS) -std=gnu11 -O2 -g -Wall -Wextra -Werror $(INCLUDES) $(DEFINES) \
	  $(SOURCES) -lm -Wl,--gc-sections $(LINK_FLAGS) -o $@.new
	@mv $@.new $@
	@$(CROSS)size $@

$(BUILD)/polezero.bin: $(BUILD)/polezero.elf
	$(CROSS)objcopy -O binary $< $@

$(EXAMPLES)/modules/%.wasm:
	$(error $@ is missing. In a clone of polezero, `npm run build` makes it; or name a module with MODULE=FILE)

clean:
	rm -rf $(BUILD)
