#include "../polezero/src/polezero/embedded.h"
