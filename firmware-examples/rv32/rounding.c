// picolibc 1.8's floor, ceil and trunc are wrong for some doubles above 2^20 in size. wasm3 gets these instead.
#include <math.h>

static double round_down(double x) {
  double nearest = rint(x);
  return nearest > x ? nearest - 1 : nearest;
}

double floor(double x) { return round_down(x); }

double ceil(double x) { return -round_down(-x); }

double trunc(double x) { return copysign(round_down(fabs(x)), x); }
