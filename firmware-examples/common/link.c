#include "../polezero/src/polezero/link.c"
