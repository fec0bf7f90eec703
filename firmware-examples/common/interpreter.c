#include "../polezero/src/polezero/interpreter.c"
