#include "interpreter.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "m3_env.h"

// wasm3_limits.h sets this, but the library needs no flags. Without those limits, wasm3's frames are larger.
#ifndef PZ_WASM_STACK_BYTES
#define PZ_WASM_STACK_BYTES 4096
#endif

#define PAGE_BYTES 65536

// Put before wasm3's header, this aligns the linear memory for doubles.
#define PADDING (-sizeof(pz_memory) % 8)

static int fail(pz_module *module, M3Result error) {
  module->failure = error;
  // Where wasm3 fails to compile a function, it leaves a call that would jump astray. Filters that already run never
  // reach that call, but a new one might.
  module->spent = true;
  bool no_memory = error == m3Err_mallocFailed || error == m3Err_mallocFailedCodePage;
  return no_memory ? -PZ_STATUS_OUT_OF_MEMORY : -PZ_ERROR_INTERPRETER;
}

int pz_module_status(const pz_module *module) {
  if (!module) return -PZ_STATUS_NULL_ARGUMENT;
  if (!module->runtime) return -PZ_STATUS_NOT_SET_UP;
  return module->spent ? -PZ_ERROR_INTERPRETER : 0;
}

// Unlike m3_FindFunction, this compiles nothing.
static IM3Function exported(const pz_module *module, const char *name) {
  return v_FindFunction(module->runtime->modules, name);
}

// The module's own memory is cut short here; each filter has a memory of its own. To wasm3, 0 would mean a whole page.
static uint32_t end_of_data(IM3Module parsed) {
  uint32_t end = 1;
  for (uint32_t index = 0; index < parsed->numDataSegments; index++) {
    const M3DataSegment *segment = &parsed->dataSegments[index];
    // The segment's address follows the opcode of i32.const.
    bytes_t code = segment->initExpr + 1;
    int32_t address = 0;
    ReadLEB_i32(&address, &code, segment->initExpr + segment->initExprSize);
    end = M3_MAX(end, (uint32_t)address + segment->size);
  }
  return end;
}

static int start(pz_module *module, const void *wasm, size_t bytes) {
  IM3Environment environment = m3_NewEnvironment();
  if (environment) module->runtime = m3_NewRuntime(environment, PZ_WASM_STACK_BYTES, NULL);
  if (!module->runtime) {
    m3_FreeEnvironment(environment);
    return -PZ_STATUS_OUT_OF_MEMORY;
  }
  if (module->runtime->environment != environment) {
    m3_FreeRuntime(module->runtime);
    m3_FreeEnvironment(environment);
    module->runtime = NULL;
    return fail(module, "wasm3 and this library were compiled with different limits");
  }

  IM3Module parsed = NULL;
  M3Result error = m3_ParseModule(environment, &parsed, wasm, (uint32_t)bytes);
  if (error) return fail(module, error);
  module->runtime->memoryLimit = end_of_data(parsed);
  if ((error = m3_LoadModule(module->runtime, parsed))) {
    // Versions of wasm3 differ in whether the runtime keeps a module that did not load.
    if (module->runtime->modules != parsed) m3_FreeModule(parsed);
    return fail(module, error);
  }
  if (!(module->process = exported(module, "pz_process"))) return -PZ_ERROR_NO_EXPORT;
  IM3Function tune = exported(module, "pz_tune");
  module->tune = tune ? (uint16_t)(1 + (tune - parsed->functions)) : 0;
  module->baked = !exported(module, "pz_prime");

  int base = pz_call(module, module->runtime->memory.mallocated, "pz_memory_base");
  if (base < 0) return base;
  module->base = (uint32_t)pz_aligned((uint32_t)base);
  return 0;
}

int pz_load(pz_module *module, const void *wasm, size_t bytes) {
  if (!module) return -PZ_STATUS_NULL_ARGUMENT;
  *module = (pz_module){0};
  int status = wasm ? start(module, wasm, bytes) : -PZ_STATUS_NULL_ARGUMENT;
  if (status) pz_unload(module);
  return status;
}

void pz_unload(pz_module *module) {
  if (!module || !module->runtime) return;
  IM3Environment environment = module->runtime->environment;
  m3_FreeRuntime(module->runtime);
  m3_FreeEnvironment(environment);
  module->runtime = NULL;
}

int pz_compile_all(pz_module *module) {
  M3Result error = m3_CompileModule(module->runtime->modules);
  return error ? fail(module, error) : 0;
}

uint8_t *pz_memory_at(const pz_memory *memory, uint32_t address) { return m3MemData(memory) + address; }

static uint8_t *allocation_of(pz_memory *memory) { return memory ? (uint8_t *)memory - PADDING : NULL; }

bool pz_memory_grow(const pz_module *module, pz_memory **memory, uint64_t bytes) {
  if (bytes > PZ_LIMIT_BYTES) return false;
  const pz_memory *own = module->runtime->memory.mallocated;
  size_t length = module->base + (size_t)bytes, kept = *memory ? (*memory)->length : M3_MIN(own->length, module->base);
  if (*memory && length <= kept) return true;
  uint8_t *allocation = realloc(allocation_of(*memory), PADDING + sizeof(pz_memory) + length);
  if (!allocation) return false;
  if (!*memory) memcpy(allocation + PADDING, own, sizeof(pz_memory) + kept);
  *memory = (pz_memory *)(allocation + PADDING);
  (*memory)->length = length;
  memset(pz_memory_at(*memory, (uint32_t)kept), 0, length - kept);
  return true;
}

pz_memory *pz_memory_new(const pz_module *module, uint64_t bytes) {
  pz_memory *memory = NULL;
  pz_memory_grow(module, &memory, bytes);
  return memory;
}

void pz_memory_free(pz_memory *memory) { free(allocation_of(memory)); }

void pz_memory_reattach(const pz_module *module, pz_memory *memory) {
  size_t length = memory->length;
  *memory = *module->runtime->memory.mallocated;
  memory->length = length;
}

static int call_with_list(pz_module *module, pz_memory *memory, IM3Function function, va_list arguments) {
  M3Result error = function->compiled ? NULL : CompileFunction(function);
  if (error) return fail(module, error);

  M3Memory *current = &module->runtime->memory;
  pz_memory *own = current->mallocated;
  current->mallocated = memory;
  current->numPages = (uint32_t)((memory->length + PAGE_BYTES - 1) / PAGE_BYTES);
  error = m3_CallVL(function, arguments);
  current->mallocated = own;

  int32_t result = 0;
  if (!error) error = m3_GetResults(function, 1, (const void *[]){&result});
  return error ? fail(module, error) : (int)result;
}

int pz_call(pz_module *module, pz_memory *memory, const char *name, ...) {
  IM3Function function = exported(module, name);
  if (!function) return -PZ_ERROR_NO_EXPORT;
  va_list arguments;
  va_start(arguments, name);
  int result = call_with_list(module, memory, function, arguments);
  va_end(arguments);
  return result;
}

static int call_function(pz_module *module, pz_memory *memory, IM3Function function, ...) {
  va_list arguments;
  va_start(arguments, function);
  int result = call_with_list(module, memory, function, arguments);
  va_end(arguments);
  return result;
}

int pz_call_process(pz_module *module, pz_memory *memory, uint32_t input, uint32_t output, uint32_t frames) {
  return call_function(module, memory, module->process, module->base, input, output, frames);
}

int pz_call_tune(pz_module *module, pz_memory *memory, uint32_t index, float hz) {
  if (!module->tune) return -PZ_ERROR_NO_EXPORT;
  return call_function(module, memory, &module->runtime->modules->functions[module->tune - 1], module->base, index, hz);
}
