# Builds in_interrupt.c around FILTER, with the names and the rate that its header has.

FILTER_HEADER := $(basename $(FILTER)).h
ifneq ($(suffix $(FILTER)) $(words $(wildcard $(FILTER) $(FILTER_HEADER))),.c 2)
  $(error FILTER: $(FILTER) must be a .c file with its .h beside it, as `polezero bake SPEC -o FILE.c` writes them)
endif
FILTER_NAME := $(shell sed -n 's/^[a-z0-9_]* \([A-Za-z0-9_]*\)_step[^_].*;.*/\1/p' $(FILTER_HEADER))
ifeq ($(FILTER_NAME),)
  $(error FILTER: $(FILTER_HEADER) has no call for one sample; the filter must be plain C, of one real channel and with no change of rate)
endif
FILTER_RATE := $(or $(shell sed -n 's/^.define [A-Za-z0-9_]*_SAMPLE_RATE \([^ ]*\).*/\1/p' $(FILTER_HEADER)),$(SAMPLE_RATE))

DEFINES += -DFILTER_HEADER='"$(FILTER_HEADER)"' -D'FILTER(name)=$(FILTER_NAME)_\#\#name' -DFILTER_RATE=$(FILTER_RATE)
MAIN := in_interrupt.c $(FILTER)
