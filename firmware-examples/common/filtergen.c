#include "../polezero/src/polezero/filtergen.c"
