// GCC's ARM routine for adding doubles is sometimes off by one in the last place, which would break "the same bits".
// When the exponents differ by 33 it keeps only a sticky bit of the smaller number's low word. If the sum then drops
// below a power of two, as in 16 - 0x1.b589968p-29, the bit that decides the rounding is gone.
//
// Link with -Wl,--wrap=__aeabi_dadd,--wrap=__aeabi_dsub. These routines take their doubles in integer registers.
#include <stdint.h>

#define SIGN (1ull << 63)
#define EXPONENT(steps) ((uint64_t)(steps) << 52)

uint64_t __real___aeabi_dadd(uint64_t first, uint64_t second);
uint64_t __wrap___aeabi_dadd(uint64_t first, uint64_t second);

static uint64_t times(uint64_t bits, double factor) {
  union {
    uint64_t bits;
    double value;
  } number = {bits};
  number.value *= factor;
  return number.bits;
}

// Adds the smaller number's high word first. Where the sum drops, that is exact, and the rest is rounded only once.
__attribute__((noinline)) static uint64_t add_in_two_parts(uint64_t large, uint64_t small) {
  if ((large & ~SIGN) < (small & ~SIGN)) return add_in_two_parts(small, large);
  if ((large & ~SIGN) < EXPONENT(100))  // the rest would be subnormal
    return times(__wrap___aeabi_dadd(times(large, 0x1p200), times(small, 0x1p200)), 0x1p-200);
  uint64_t high = small >> 32 << 32, partial = __real___aeabi_dadd(large, high);
  if (__real___aeabi_dadd(partial, large ^ SIGN) != high) return __real___aeabi_dadd(large, small);
  return __real___aeabi_dadd(partial, __real___aeabi_dadd(small, high ^ SIGN));
}

uint64_t __wrap___aeabi_dadd(uint64_t first, uint64_t second) {
  // The difference of the exponents, give or take 1.
  int32_t distance = (int32_t)(((uint32_t)(first >> 32) << 1) - ((uint32_t)(second >> 32) << 1)) >> 21;
  if ((uint32_t)((distance < 0 ? ~distance : distance) - 31) > 3) return __real___aeabi_dadd(first, second);
  return add_in_two_parts(first, second);
}

uint64_t __wrap___aeabi_dsub(uint64_t first, uint64_t second) { return __wrap___aeabi_dadd(first, second ^ SIGN); }
