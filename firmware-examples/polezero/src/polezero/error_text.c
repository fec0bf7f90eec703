#include "../polezero.h"

static const char *const STATUS_TEXTS[] = {
#include "status_texts.inc"
};

const char *pz_error_text(const pz_module *module, int result) {
  if (result == -PZ_ERROR_INTERPRETER) return module && module->failure ? module->failure : "wasm3 failed";
  if (result == -PZ_ERROR_NO_EXPORT)
    return "this module does not have that function; the polezero.wasm that came with this library has them all";
  if (result == -PZ_STATUS_OUT_OF_MEMORY) return "not enough memory: the heap is full, or a buffer is too small";
  size_t status = result < 0 ? -(size_t)result : 0;
  bool known = status < sizeof STATUS_TEXTS / sizeof *STATUS_TEXTS && STATUS_TEXTS[status];
  return known ? STATUS_TEXTS[status] : "a status that this library does not know";
}
