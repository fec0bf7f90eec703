#include "../polezero/src/polezero/filter.c"
