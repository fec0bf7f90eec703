#include "../polezero/src/polezero/warm_up.c"
