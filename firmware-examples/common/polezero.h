#include "../polezero/src/polezero.h"
