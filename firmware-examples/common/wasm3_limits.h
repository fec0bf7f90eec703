#include "../polezero/extras/wasm3_limits.h"
