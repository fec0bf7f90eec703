#include "../polezero/src/polezero/frame.h"
