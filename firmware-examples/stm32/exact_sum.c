#include "../polezero/extras/exact_sum.c"
