#include "../polezero/src/polezero/link.h"
