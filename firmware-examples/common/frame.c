#include "../polezero/src/polezero/frame.c"
