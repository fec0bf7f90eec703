#include "../polezero/src/polezero/embedded.c"
