#include "../polezero/src/polezero/sampler.h"
