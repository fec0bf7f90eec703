// A filter's memory, from the module's base on: the filter, the input buffer, the output buffer. While the filter is
// being created, its block lies in place of the buffers.
#include <string.h>

#include "interpreter.h"
#include "warm_up.h"

static uint32_t word_field(const pz_filter *filter, uint32_t offset) {
  uint32_t value;
  memcpy(&value, pz_field_at(filter, offset), sizeof value);
  return value;
}

static int filter_status(const pz_filter *filter) {
  return !filter ? -PZ_STATUS_NULL_ARGUMENT : !filter->memory ? -PZ_STATUS_NOT_SET_UP : 0;
}

// The module believes the length in the block's header, so that must be checked here.
static int check_block(const void *block, size_t bytes) {
  pz_header header;
  if (!block) return -PZ_STATUS_NULL_ARGUMENT;
  if (bytes < sizeof header) return -PZ_STATUS_BAD_BLOCK;
  memcpy(&header, block, sizeof header);
  return header.bytes > bytes ? -PZ_STATUS_BAD_BLOCK : 0;
}

// Calls pz_create or pz_design on a new memory, which the caller frees. `*size` is what pz_size gave.
static int build(pz_module *module, const char *name, const void *block, size_t bytes, pz_memory **memory,
                 uint32_t *size) {
  int result = pz_module_status(module);
  if (result) return result;
  if (module->baked) bytes = 0;
  else if ((result = check_block(block, bytes))) return result;

  pz_memory *sizing = pz_memory_new(module, bytes);
  if (!sizing) return -PZ_STATUS_OUT_OF_MEMORY;
  if (bytes) memcpy(pz_memory_at(sizing, module->base), block, bytes);
  result = pz_call(module, sizing, "pz_size", module->base);
  pz_memory_free(sizing);
  if (result < 0) return result;

  *size = (uint32_t)pz_aligned((uint32_t)result);
  if (!(*memory = pz_memory_new(module, (uint64_t)*size + bytes))) return -PZ_STATUS_OUT_OF_MEMORY;
  if (bytes) memcpy(pz_memory_at(*memory, module->base + *size), block, bytes);
  return pz_call(module, *memory, name, module->base, *size, module->base + *size);
}

static int add_buffers(pz_filter *filter, uint32_t size) {
  filter->format = word_field(filter, PZ_FILTER_FIELD_FORMAT);
  filter->channels = word_field(filter, PZ_FILTER_FIELD_CHANNELS);
  filter->input_frame_bytes = word_field(filter, PZ_FILTER_FIELD_INPUT_FRAME_BYTES);
  filter->output_frame_bytes = word_field(filter, PZ_FILTER_FIELD_OUTPUT_FRAME_BYTES);
  filter->growth = word_field(filter, PZ_FILTER_FIELD_GROWTH);

  uint64_t input_bytes = pz_aligned((uint64_t)filter->capacity * filter->input_frame_bytes);
  uint64_t output_bytes = (uint64_t)filter->capacity * filter->growth * filter->output_frame_bytes;
  if (!pz_memory_grow(filter->module, &filter->memory, size + input_bytes + output_bytes))
    return -PZ_STATUS_OUT_OF_MEMORY;
  filter->input = pz_memory_at(filter->memory, filter->module->base + size);
  filter->output = (uint8_t *)filter->input + input_bytes;
  return 0;
}

int pz_create(pz_filter *filter, pz_module *module, const void *block, size_t bytes, uint32_t capacity) {
  if (!filter) return -PZ_STATUS_NULL_ARGUMENT;
  *filter = (pz_filter){.module = module, .capacity = capacity};
  if (!capacity || capacity > PZ_LIMIT_BYTES) return -PZ_STATUS_BAD_FRAME_COUNT;
  uint32_t size = 0;
  int status = build(module, "pz_create", block, bytes, &filter->memory, &size);
  if (!status) status = add_buffers(filter, size);
  if (!status) status = pz_warm_up(filter);
  if (status) pz_destroy(filter);
  return status;
}

void pz_destroy(pz_filter *filter) {
  if (!filter) return;
  pz_memory_free(filter->memory);
  *filter = (pz_filter){0};
}

int pz_reattach(pz_filter *filter) {
  pz_memory_reattach(filter->module, filter->memory);
  // A warm-up resets a filter, so a copy takes it. Without room for that, wasm3 compiles the code as it first runs.
  uint32_t base = filter->module->base, input = pz_address_of(filter, filter->input);
  uint32_t output = pz_address_of(filter, filter->output);
  pz_filter copy = *filter;
  uint32_t end = output + filter->capacity * filter->growth * filter->output_frame_bytes;
  copy.memory = pz_memory_new(filter->module, end - base);
  if (!copy.memory) return 0;
  memcpy(pz_memory_at(copy.memory, base), pz_memory_at(filter->memory, base), input - base);
  copy.input = pz_memory_at(copy.memory, input);
  copy.output = pz_memory_at(copy.memory, output);
  int status = pz_warm_up(&copy);
  pz_memory_free(copy.memory);
  return status;
}

int pz_design(pz_module *module, const void *spec, size_t spec_bytes, void *block, size_t block_capacity) {
  if (!block) return -PZ_STATUS_NULL_ARGUMENT;
  pz_memory *memory = NULL;
  uint32_t size;
  int result = build(module, "pz_design", spec, spec_bytes, &memory, &size);
  if (result > 0 && (size_t)result > block_capacity) result = -PZ_STATUS_OUT_OF_MEMORY;
  if (result > 0) memcpy(block, pz_memory_at(memory, module->base), (size_t)result);
  pz_memory_free(memory);
  return result;
}

int pz_process(pz_filter *filter, const void *input, void *output, uint32_t frames) {
  int status = input && output ? filter_status(filter) : -PZ_STATUS_NULL_ARGUMENT;
  if (status) return status;
  bool own_buffer = input == filter->input || output == filter->output;
  if (frames > (own_buffer ? filter->capacity : INT32_MAX / filter->growth)) return -PZ_STATUS_BAD_FRAME_COUNT;

  const uint8_t *source = input;
  uint8_t *target = output;
  int total = 0;
  while (frames) {
    uint32_t count = frames < filter->capacity ? frames : filter->capacity;
    if (source != filter->input) memcpy(filter->input, source, count * filter->input_frame_bytes);
    int written = pz_call_process(filter->module, filter->memory, pz_address_of(filter, filter->input),
                                  pz_address_of(filter, filter->output), count);
    if (written < 0) return written;
    if (target != filter->output) memcpy(target, filter->output, (size_t)written * filter->output_frame_bytes);
    source += count * filter->input_frame_bytes;
    target += (size_t)written * filter->output_frame_bytes;
    frames -= count;
    total += written;
  }
  return total;
}

int pz_reset(pz_filter *filter) {
  int status = filter_status(filter);
  return status ? status : pz_call(filter->module, filter->memory, "pz_reset", filter->module->base);
}

// Calls an export with the address of a copy of `value`, or with 0.
static int call_with_value(pz_filter *filter, const char *name, const void *value, size_t bytes) {
  if (value) memmove(filter->input, value, bytes);
  uint32_t address = value ? pz_address_of(filter, filter->input) : 0;
  return pz_call(filter->module, filter->memory, name, filter->module->base, address);
}

int pz_prime(pz_filter *filter, const void *frame) {
  int status = filter_status(filter);
  return status ? status : call_with_value(filter, "pz_prime", frame, filter->input_frame_bytes);
}

int pz_set_gain(pz_filter *filter, double gain) {
  int status = filter_status(filter);
  return status ? status : call_with_value(filter, "pz_set_gain", &gain, sizeof gain);
}

int pz_tune(pz_filter *filter, uint32_t index, float hz) {
  int status = filter_status(filter);
  return status ? status : pz_call_tune(filter->module, filter->memory, index, hz);
}

pz_counts pz_get_counts(const pz_filter *filter) {
  pz_counts counts = {0};
  if (filter_status(filter)) return counts;
  memcpy(&counts.held, pz_field_at(filter, PZ_FILTER_FIELD_HELD), sizeof counts.held);
  memcpy(&counts.clipped, pz_field_at(filter, PZ_FILTER_FIELD_CLIPPED), sizeof counts.clipped);
  return counts;
}

uint64_t pz_get_limited(const pz_filter *filter) {
  uint64_t limited = 0;
  // A module that cannot tune may be older than the field.
  if (!filter_status(filter) && filter->module->tune)
    memcpy(&limited, pz_field_at(filter, PZ_FILTER_FIELD_LIMITED), sizeof limited);
  return limited;
}
