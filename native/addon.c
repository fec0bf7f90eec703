// The real wasm3 as a Node addon. host/engines/wasm3.ts builds it, and is its only caller.
#define NAPI_VERSION 8
#include <node_api.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "m3_env.h"

#define MOST_ARGUMENTS 16

typedef struct {
  IM3Environment environment;
  IM3Runtime runtime;
  IM3Module module;
  int64_t reported_bytes;  // what the garbage collector has been told that this holds
  uint8_t wasm[];          // wasm3 keeps pointers into the module's bytes
} instance;

static napi_value fail(napi_env env, const char *message) {
  napi_throw_error(env, NULL, message);
  return NULL;
}

static napi_value number(napi_env env, double value) {
  napi_value result = NULL;
  napi_create_double(env, value, &result);
  return result;
}

// Reads `count` arguments, of which the first is a handle from `load`.
static instance *arguments(napi_env env, napi_callback_info info, size_t count, napi_value *values) {
  void *self = NULL;
  napi_get_cb_info(env, info, &count, values, NULL, NULL);
  napi_get_value_external(env, values[0], &self);
  return self;
}

static void report_memory(napi_env env, instance *self, int64_t bytes) {
  int64_t total;
  napi_adjust_external_memory(env, bytes - self->reported_bytes, &total);
  self->reported_bytes = bytes;
}

static void release(napi_env env, void *data, void *hint) {
  (void)hint;
  instance *self = data;
  report_memory(env, self, 0);
  if (self->module && !self->module->runtime) m3_FreeModule(self->module);
  m3_FreeRuntime(self->runtime);
  m3_FreeEnvironment(self->environment);
  free(self);
}

// load(bytes): handle. Compiles every function, so that one beyond a board's limits is found whether or not it runs.
static napi_value load(napi_env env, napi_callback_info info) {
  size_t count = 1, length;
  napi_value bytes, handle;
  void *wasm;
  napi_get_cb_info(env, info, &count, &bytes, NULL, NULL);
  if (napi_get_typedarray_info(env, bytes, NULL, &length, &wasm, NULL, NULL)) return fail(env, "expected bytes");

  instance *self = calloc(1, sizeof *self + length);
  if (!self) return fail(env, m3Err_mallocFailed);
  napi_create_external(env, self, release, NULL, &handle);
  memcpy(self->wasm, wasm, length);
  self->environment = m3_NewEnvironment();
  if (self->environment) self->runtime = m3_NewRuntime(self->environment, PZ_WASM_STACK_BYTES, NULL);
  if (!self->runtime) return fail(env, m3Err_mallocFailed);

  M3Result error = m3_ParseModule(self->environment, &self->module, self->wasm, (uint32_t)length);
  if (!error) error = m3_LoadModule(self->runtime, self->module);
  if (error) return fail(env, error);
  for (uint32_t index = 0; index < self->module->numFunctions; index++) {
    IM3Function function = &self->module->functions[index];
    if ((error = CompileFunction(function))) {
      char message[256];
      snprintf(message, sizeof message, "function %u (%s) does not compile within a board's limits: %s", index,
               m3_GetFunctionName(function), error);
      return fail(env, message);
    }
  }
  return handle;
}

// find(handle, name): the index of an exported function.
static napi_value find(napi_env env, napi_callback_info info) {
  napi_value values[2];
  instance *self = arguments(env, info, 2, values);
  char name[256] = "";
  napi_get_value_string_utf8(env, values[1], name, sizeof name, NULL);
  IM3Function function;
  M3Result error = m3_FindFunction(&function, self->runtime, name);
  return error ? fail(env, error) : number(env, (double)(function - self->module->functions));
}

// call(handle, index, ...values): the result, if any. Converts numbers as WebAssembly's JavaScript interface does.
static napi_value call(napi_env env, napi_callback_info info) {
  napi_value values[2 + MOST_ARGUMENTS];
  instance *self = arguments(env, info, 2 + MOST_ARGUMENTS, values);
  uint32_t index = 0;
  napi_get_value_uint32(env, values[1], &index);
  IM3Function function = &self->module->functions[index];
  uint32_t count = m3_GetArgCount(function);
  if (count > MOST_ARGUMENTS) return fail(env, "too many arguments");

  union {
    int32_t i32;
    float f32;
    double f64;
  } slots[MOST_ARGUMENTS], result;
  const void *pointers[MOST_ARGUMENTS];
  for (uint32_t i = 0; i < count; i++) {
    napi_value value;
    if (napi_coerce_to_number(env, values[2 + i], &value)) return NULL;
    M3ValueType type = m3_GetArgType(function, i);
    if (type == c_m3Type_i32) napi_get_value_int32(env, value, &slots[i].i32);
    else if (type == c_m3Type_i64) return fail(env, "i64 arguments are not supported");
    else napi_get_value_double(env, value, &slots[i].f64);
    if (type == c_m3Type_f32) slots[i].f32 = (float)slots[i].f64;
    pointers[i] = &slots[i];
  }
  M3Result error = m3_Call(function, count, pointers);
  if (error) return fail(env, error);
  if (!m3_GetRetCount(function)) return NULL;

  M3ValueType type = m3_GetRetType(function, 0);
  if (type != c_m3Type_i32 && type != c_m3Type_f64) return fail(env, "only i32 and f64 results are supported");
  if ((error = m3_GetResults(function, 1, (const void *[]){&result}))) return fail(env, error);
  return number(env, type == c_m3Type_i32 ? result.i32 : result.f64);
}

// view(handle): an ArrayBuffer over the linear memory. The caller keeps the handle alive for as long as the buffer.
static napi_value view(napi_env env, napi_callback_info info) {
  napi_value handle, buffer;
  instance *self = arguments(env, info, 1, &handle);
  uint32_t length;
  uint8_t *memory = m3_GetMemory(self->runtime, &length, 0);
  report_memory(env, self, length);
  if (napi_create_external_arraybuffer(env, memory, length, NULL, NULL, &buffer))
    return fail(env, "this runtime does not allow external buffers");
  return buffer;
}

// grow(handle, pages, view): whether it worked. If so, the memory may have moved, and the view is detached.
static napi_value grow(napi_env env, napi_callback_info info) {
  napi_value values[3], grown;
  instance *self = arguments(env, info, 3, values);
  uint32_t pages = 0;
  napi_get_value_uint32(env, values[1], &pages);
  M3Result error = ResizeMemory(self->runtime, self->runtime->memory.numPages + pages);
  if (!error) napi_detach_arraybuffer(env, values[2]);
  napi_get_boolean(env, !error, &grown);
  return grown;
}

NAPI_MODULE_INIT() {
  const napi_property_descriptor functions[] = {
      {.utf8name = "load", .method = load}, {.utf8name = "find", .method = find}, {.utf8name = "call", .method = call},
      {.utf8name = "view", .method = view}, {.utf8name = "grow", .method = grow},
  };
  napi_define_properties(env, exports, sizeof functions / sizeof *functions, functions);
  return exports;
}
