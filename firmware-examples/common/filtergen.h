#include "../polezero/src/polezero/filtergen.h"
