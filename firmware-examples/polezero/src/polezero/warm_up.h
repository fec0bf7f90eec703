// Not for applications.
#ifndef POLEZERO_WARM_UP_H
#define POLEZERO_WARM_UP_H

#include "../polezero.h"

// wasm3 compiles a function, on the heap, when it is first called. This takes a new filter down every path that it has,
// so that no later call allocates or pauses, and then resets it. Compiling a whole library module would take far more RAM.
int pz_warm_up(pz_filter *filter);

#endif
