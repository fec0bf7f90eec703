#include "../polezero/src/polezero_spec.h"
