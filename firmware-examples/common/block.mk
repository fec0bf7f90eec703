# Stops the build if BLOCK is a filter that the board would refuse at power-up. Part of firmware.mk.

ifeq ($(wildcard $(BLOCK)),)
  $(error BLOCK: there is no file $(BLOCK) in $(CURDIR))
endif
ifneq ($(shell head -c 4 $(BLOCK) | tr -cd A-Z),PZBK)
  $(error BLOCK: $(BLOCK) is not a block; `polezero design SPEC --as block -o FILE` writes one)
endif

# Only the module can tell the rest, and it needs Node.js to run here. The linker script checks filter_bytes.
ifneq ($(and $(filter %.wasm,$(wildcard $(MODULE))),$(shell command -v node)),)
  BLOCK_CHECK := $(shell node $(COMMON)/check-block.mjs $(MODULE) $(BLOCK))
  ifneq ($(firstword $(BLOCK_CHECK)),bytes)
    $(error BLOCK: $(BLOCK_CHECK))
  endif
  LINK_FLAGS := -Wl,--defsym=filter_bytes=$(lastword $(BLOCK_CHECK)) $(LINK_FLAGS)
endif
