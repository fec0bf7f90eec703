#include "../polezero/src/polezero/sampler.c"
