# Finds wasm3's source, and builds WASM3_LIBRARY from it. Part of firmware.mk.

ifdef WASM3_DIR
  WASM3 := $(dir $(firstword $(wildcard $(foreach inner,. source src,$(WASM3_DIR)/$(inner)/m3_env.h))))
else
  WASM3 := $(if $(shell node $(COMMON)/wasm3-source.mjs $(BUILD)/wasm3),$(BUILD)/wasm3/)
endif
ifeq ($(WASM3),)
  $(error wasm3's source is missing; set WASM3_DIR to a copy of wasm3, or install Node.js to fetch it)
endif

# wasm3 and all code that sees its structs need the same limits.
SHARED_FLAGS += -include $(EXTRAS)/wasm3_limits.h
INCLUDES += -isystem $(WASM3)
WASM3_FLAGS := -O3 -w $(if $(filter 0,$(TAIL_CALLS)),-fno-optimize-sibling-calls -Dmusttail=unknown_attribute -DPZ_DISPATCH_LOOP)
WASM3_UNITS := $(filter-out m3_api_%,$(notdir $(wildcard $(WASM3)m3_*.c)))
WASM3_BUILD := $(BUILD)/wasm3-tuned$(TUNED)-tail$(TAIL_CALLS)
WASM3_LIBRARY := $(WASM3_BUILD)/libm3.a

.PHONY: wasm3
wasm3: $(WASM3_LIBRARY)

$(WASM3_BUILD)/libm3.a: $(WASM3_UNITS:%.c=$(WASM3_BUILD)/%.o)
	$(CROSS)ar rcs $@ $^

$(WASM3_BUILD)/%.o: $(WASM3)%.c $(wildcard $(EXTRAS)/wasm3_*.h)
	@mkdir -p $(@D)
	$(CROSS)gcc $(SHARED_FLAGS) $(WASM3_FLAGS) -c $< -o $@

# The tuning reaches into wasm3, so it is only for the copy that it was written against.
ifeq ($(TUNED) $(shell cksum < $(WASM3)m3_exec.h),1 2669817783 52129)
  TUNED_UNITS := $(WASM3_BUILD)/m3_compile.o $(WASM3_BUILD)/m3_env.o
  $(TUNED_UNITS): WASM3_FLAGS += -fno-tree-loop-distribute-patterns -I$(WASM3) -include $(EXTRAS)/wasm3_tuning.h
  $(WASM3_BUILD)/m3_compile.o: WASM3_FLAGS += -DM3_COMPILE_OPCODES= -include $(WASM3_BUILD)/m3_exec.h
  $(WASM3_BUILD)/m3_compile.o: $(WASM3_BUILD)/m3_exec.h
endif

$(WASM3_BUILD)/m3_exec.h: $(WASM3)m3_exec.h $(EXTRAS)/wasm3_tuning.sed
	@mkdir -p $(@D)
	sed -E -f $(EXTRAS)/wasm3_tuning.sed $< > $@
