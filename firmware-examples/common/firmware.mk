# The build of both bare-metal examples. A board's Makefile sets CROSS, TARGET_FLAGS, LINK_FLAGS and SUPPORT first.
#
#   MODULE=FILE    the module: a .wasm, or a .h from `polezero bake`
#   BLOCK=FILE     the filter at power-up, from `polezero design --as block`
#   BUILD=FOLDER   where the results go
#   TAIL_CALLS=0   builds wasm3 as Xtensa's compiler does
#   MAIN=FILES     your own sources, in place of the example's
#   WASM3_DIR=DIR  your own copy of wasm3; without it, Node.js fetches the pinned one

COMMON := ../common
MODULE := ../modules/polezero-run.wasm
BLOCK :=
BUILD := build
TAIL_CALLS := 1
BAUD := 115200

ifneq ($(MAKECMDGOALS),clean)
  ifdef WASM3_DIR
    WASM3 := $(dir $(firstword $(wildcard $(foreach inner,. source src,$(WASM3_DIR)/$(inner)/m3_env.h))))
  else
    WASM3 := $(if $(shell node $(COMMON)/wasm3-source.mjs $(BUILD)/wasm3),$(BUILD)/wasm3/)
  endif
  ifeq ($(WASM3),)
    $(error wasm3's source is missing; set WASM3_DIR to a copy of wasm3 0.5.0, or install Node.js to fetch it)
  endif
endif

# wasm3 and all code that sees its structs need the same flags. A fused multiply-add would change the bits.
SHARED_FLAGS := $(TARGET_FLAGS) -ffp-contract=off -ffunction-sections -fdata-sections -include $(COMMON)/wasm3_limits.h
WASM3_FLAGS := -O3 -w $(if $(filter 0,$(TAIL_CALLS)),-fno-optimize-sibling-calls -Dmusttail=unknown_attribute)
WASM3_UNITS := $(filter-out m3_api_%,$(notdir $(wildcard $(WASM3)m3_*.c)))
WASM3_BUILD := $(BUILD)/wasm3-tuned$(TUNED)-tail$(TAIL_CALLS)
WASM3_LIBRARY := $(WASM3_BUILD)/libm3.a

LIBRARY := $(addprefix $(COMMON)/,interpreter.c filter.c warm_up.c error_text.c filtergen.c frame.c link.c sampler.c)
SOURCES := $(MAIN) $(SUPPORT) $(LIBRARY) $(COMMON)/embedded.c $(COMMON)/usage.c
DEFINES += -DBAUD=$(BAUD) -DPZ_MODULE_$(if $(filter %.h,$(MODULE)),HEADER,FILE)='"$(MODULE)"' \
           $(if $(BLOCK),-DPZ_BLOCK_FILE='"$(BLOCK)"')

.PHONY: all wasm3 clean FORCE
all: $(BUILD)/polezero.elf $(BUILD)/polezero.bin
wasm3: $(WASM3_LIBRARY)

# Always, since any of the variables may have changed.
$(BUILD)/polezero.elf: $(WASM3_LIBRARY) $(MODULE) $(BLOCK) FORCE
	@mkdir -p $(@D)
	$(CROSS)gcc $(SHARED_FLAGS) -std=gnu11 -O2 -g -Wall -Wextra -Werror -I. -I$(COMMON) -isystem $(WASM3) $(DEFINES) \
	  $(SOURCES) $(WASM3_LIBRARY) -lm -Wl,--gc-sections $(LINK_FLAGS) -o $@
	@$(CROSS)size $@

$(BUILD)/polezero.bin: $(BUILD)/polezero.elf
	$(CROSS)objcopy -O binary $< $@

$(WASM3_BUILD)/libm3.a: $(WASM3_UNITS:%.c=$(WASM3_BUILD)/%.o)
	$(CROSS)ar rcs $@ $^

$(WASM3_BUILD)/%.o: $(WASM3)%.c $(COMMON)/wasm3_limits.h
	@mkdir -p $(@D)
	$(CROSS)gcc $(SHARED_FLAGS) $(WASM3_FLAGS) -c $< -o $@

../modules/%.wasm:
	$(error $@ is missing. In a clone of polezero, `npm run build` makes it; or name a module with MODULE=FILE)

clean:
	rm -rf $(BUILD)
