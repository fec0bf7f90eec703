// The routines that Debian's libgcc for the lx106 leaves to the ESP8266's ROM, which QEMU does not have. They round as
// IEEE 754 says. Floats go through doubles, which are wide enough that rounding twice does no harm.
#include <stdbool.h>
#include <stdint.h>

// The ABI passes a float as it does an integer of its size, so all are written as their bits.
typedef uint64_t f64;
typedef uint32_t f32;

#define SIGN (1ull << 63)
#define INFINITE 0x7ff0000000000000ull
#define NOT_A_NUMBER 0x7ff8000000000000ull

uint64_t __udivmoddi4(uint64_t dividend, uint64_t divisor, uint64_t *remainder);
int64_t __divmoddi4(int64_t dividend, int64_t divisor, int64_t *remainder);

uint64_t __umulsidi3(uint32_t x, uint32_t y) {
  uint32_t low = (x & 0xffff) * (y & 0xffff), high = (x >> 16) * (y >> 16);
  uint64_t middle = (uint64_t)((x >> 16) * (y & 0xffff)) + (x & 0xffff) * (y >> 16);
  return ((uint64_t)high << 32 | low) + (middle << 16);
}

uint64_t __muldi3(uint64_t x, uint64_t y) {
  uint32_t high = (uint32_t)x * (uint32_t)(y >> 32) + (uint32_t)(x >> 32) * (uint32_t)y;
  return __umulsidi3((uint32_t)x, (uint32_t)y) + ((uint64_t)high << 32);
}

uint32_t __udivsi3(uint32_t x, uint32_t y) {
  uint32_t quotient = 0;
  for (int bit = 31; bit >= 0; bit--)
    if (x >> bit >= y) x -= y << bit, quotient |= 1u << bit;
  return quotient;
}

uint32_t __umodsi3(uint32_t x, uint32_t y) { return x - __udivsi3(x, y) * y; }

int32_t __divsi3(int32_t x, int32_t y) {
  uint32_t quotient = __udivsi3(x < 0 ? -(uint32_t)x : (uint32_t)x, y < 0 ? -(uint32_t)y : (uint32_t)y);
  return (int32_t)((x ^ y) < 0 ? -quotient : quotient);
}

uint64_t __udivdi3(uint64_t x, uint64_t y) { return __udivmoddi4(x, y, &(uint64_t){0}); }
uint64_t __umoddi3(uint64_t x, uint64_t y) { return __udivmoddi4(x, y, &x), x; }
int64_t __divdi3(int64_t x, int64_t y) { return __divmoddi4(x, y, &(int64_t){0}); }

// A finite magnitude: fraction × 2^exponent. Unless it is 0, the fraction's highest bit is bit 52.
typedef struct {
  uint64_t fraction;
  int exponent;
} parts;

static parts split(f64 x) {
  int biased = (int)(x >> 52 & 0x7ff);
  uint64_t fraction = x << 12 >> 12;
  if (biased) return (parts){fraction | 1ull << 52, biased - 1075};
  int shift = fraction ? __builtin_clzll(fraction) - 11 : 99;
  return (parts){fraction ? fraction << shift : 0, -1074 - shift};
}

// The lowest bit tells whether any was lost.
static uint64_t shift_sticky(uint64_t x, int count) {
  return count > 63 ? x != 0 : x >> count | (x >> count << count != x);
}

// Rounds fraction × 2^exponent to the nearest, ties to even, in a format with these many bits of fraction and this bias.
static uint64_t rounded(uint64_t fraction, int exponent, int bits, int bias) {
  if (!fraction) return 0;
  int leading = __builtin_clzll(fraction), biased = exponent + 63 - leading + bias;
  if (biased > 2 * bias) return (uint64_t)(2 * bias + 1) << bits;
  fraction = shift_sticky(fraction << leading, 61 - bits + (biased < 1 ? 1 - biased : 0));
  fraction = (fraction + 1 + (fraction >> 2 & 1)) >> 2;
  return ((uint64_t)(biased < 1 ? 0 : biased - 1) << bits) + fraction;
}

static f64 join(uint64_t signs, uint64_t fraction, int exponent) {
  return (signs & SIGN) | rounded(fraction, exponent, 52, 1023);
}

static f64 size_of(f64 x) { return x & ~SIGN; }

f64 __adddf3(f64 x, f64 y) {
  if (size_of(x) < size_of(y)) return __adddf3(y, x);
  if (size_of(x) >= INFINITE) return (x ^ y) == SIGN ? NOT_A_NUMBER : x;
  if (!size_of(y)) return size_of(x) ? x : x & y;
  parts large = split(x), small = split(y);
  uint64_t aligned = shift_sticky(small.fraction << 10, large.exponent - small.exponent);
  uint64_t sum = (large.fraction << 10) + ((x ^ y) & SIGN ? -aligned : aligned);
  return sum ? join(x, sum, large.exponent - 10) : 0;
}

f64 __subdf3(f64 x, f64 y) { return __adddf3(x, y ^ SIGN); }

f64 __muldf3(f64 x, f64 y) {
  if (size_of(x) < size_of(y)) return __muldf3(y, x);
  if (size_of(x) >= INFINITE) return size_of(y) ? x ^ (y & SIGN) : NOT_A_NUMBER;
  parts first = split(x), second = split(y);
  uint32_t a = (uint32_t)(first.fraction >> 32), b = (uint32_t)first.fraction;
  uint32_t c = (uint32_t)(second.fraction >> 32), d = (uint32_t)second.fraction;
  uint64_t low = __umulsidi3(b, d), middle = __umulsidi3(a, d) + __umulsidi3(b, c) + (low >> 32);
  uint64_t top = (__umulsidi3(a, c) << 20) + (middle >> 12);
  return join(x ^ y, top | ((middle & 0xfff) || (uint32_t)low), first.exponent + second.exponent + 44);
}

f64 __divdf3(f64 x, f64 y) {
  bool both_extreme = size_of(x) == size_of(y) && (!size_of(x) || size_of(x) == INFINITE);
  if (size_of(x) > INFINITE || size_of(y) > INFINITE || both_extreme) return NOT_A_NUMBER;
  if (size_of(x) == INFINITE || !size_of(y)) return ((x ^ y) & SIGN) | INFINITE;
  if (size_of(y) == INFINITE) return (x ^ y) & SIGN;
  parts dividend = split(x), divisor = split(y);
  uint64_t quotient = 0, rest = dividend.fraction;
  for (int step = 0; step < 58; step++, rest <<= 1) {
    quotient <<= 1;
    if (rest >= divisor.fraction) rest -= divisor.fraction, quotient++;
  }
  return join(x ^ y, quotient | (rest != 0), dividend.exponent - divisor.exponent - 57);
}

f64 __extendsfdf2(f32 x) {
  uint64_t sign = (uint64_t)x << 32, fraction = x & 0x7fffff;
  int biased = (int)(x >> 23 & 0xff);
  if (biased == 0xff) return (sign & SIGN) | (fraction ? NOT_A_NUMBER : INFINITE);
  return biased ? (sign & SIGN) | (uint64_t)(biased + 896) << 52 | fraction << 29 : join(sign, fraction, -149);
}

f32 __truncdfsf2(f64 x) {
  parts value = split(x);
  if (size_of(x) > INFINITE) return 0x7fc00000;
  return (f32)((x & SIGN) >> 32 | rounded(value.fraction, value.exponent, 23, 127));
}

f32 __addsf3(f32 x, f32 y) { return __truncdfsf2(__adddf3(__extendsfdf2(x), __extendsfdf2(y))); }
f32 __subsf3(f32 x, f32 y) { return __addsf3(x, y ^ 1u << 31); }
f32 __mulsf3(f32 x, f32 y) { return __truncdfsf2(__muldf3(__extendsfdf2(x), __extendsfdf2(y))); }

f64 __floatunsidf(uint32_t x) { return join(0, x, 0); }
f64 __floatsidf(int32_t x) { return x < 0 ? join(SIGN, -(uint32_t)x, 0) : join(0, (uint32_t)x, 0); }
f32 __floatunsisf(uint32_t x) { return __truncdfsf2(__floatunsidf(x)); }
f32 __floatsisf(int32_t x) { return __truncdfsf2(__floatsidf(x)); }

// Of a number that fits.
uint32_t __fixunsdfsi(f64 x) {
  parts value = split(x);
  return value.exponent < -52 || value.exponent > 0 ? 0 : (uint32_t)(value.fraction >> -value.exponent);
}

int32_t __fixdfsi(f64 x) { return (int32_t)(x & SIGN ? -__fixunsdfsi(x) : __fixunsdfsi(x)); }
uint32_t __fixunssfsi(f32 x) { return __fixunsdfsi(__extendsfdf2(x)); }
