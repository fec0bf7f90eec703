#include "../polezero/src/polezero/error_text.c"
