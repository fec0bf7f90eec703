// The library's access to wasm3. Not for applications.
//
// Each filter has a linear memory of its own, a heap block just as long as it needs, which starts with a copy of the
// module's static data. A call runs on the memory that it is given.
#ifndef POLEZERO_INTERPRETER_H
#define POLEZERO_INTERPRETER_H

#include "../polezero.h"

typedef struct M3MemoryHeader pz_memory;

// A zeroed memory with `bytes` for the caller from `module->base` on, or NULL.
pz_memory *pz_memory_new(const pz_module *module, uint64_t bytes);

// Leaves `*memory` as it is on failure.
bool pz_memory_grow(const pz_module *module, pz_memory **memory, uint64_t bytes);

void pz_memory_free(pz_memory *memory);

// Makes a memory usable again after its module was unloaded and loaded anew.
void pz_memory_reattach(const pz_module *module, pz_memory *memory);

// The same for a filter, whose state is kept.
int pz_reattach(pz_filter *filter);

uint8_t *pz_memory_at(const pz_memory *memory, uint32_t address);

// Calls an export, whose arguments are uint32_t or double, and gives its result.
int pz_call(pz_module *module, pz_memory *memory, const char *name, ...);

// The same for pz_process and pz_tune, without looking them up.
int pz_call_process(pz_module *module, pz_memory *memory, uint32_t input, uint32_t output, uint32_t frames);
int pz_call_tune(pz_module *module, pz_memory *memory, uint32_t index, float hz);

int pz_compile_all(pz_module *module);

// 0 if the module can take a further filter.
int pz_module_status(const pz_module *module);

static inline uint32_t pz_address_of(const pz_filter *filter, const void *pointer) {
  return (uint32_t)((const uint8_t *)pointer - pz_memory_at(filter->memory, 0));
}

static inline const uint8_t *pz_field_at(const pz_filter *filter, uint32_t offset) {
  return pz_memory_at(filter->memory, filter->module->base + offset);
}

static inline uint64_t pz_aligned(uint64_t bytes) { return (bytes + 7) & ~(uint64_t)7; }

#endif
