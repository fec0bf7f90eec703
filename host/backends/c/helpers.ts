// Small functions that kernels and the driver call. A file gets those that it mentions, and each may call
// those above it.
import type { Numbers } from "./numbers.js";
import { mentions, paragraphs } from "./text.js";

const HELPERS: Record<string, string> = {
  float_exponent: `static inline uint32_t @float_bits(float x) {
        const union { float value; uint32_t bits; } number = {x};
        return number.bits;
      }
      static inline int @float_exponent(float x) { return (int)(@float_bits(x) >> 23 & 0xff); }`,
  double_exponent: `@INLINE int @double_exponent(double x) {
        const union { double value; uint64_t bits; } number = {x};
        return (int)(number.bits >> 52 & 0x7ff);
      }`,
  add: `static inline double @add(double a, double b) {
      #if defined(__arm__) && !(defined(__ARM_FP) && __ARM_FP & 8)
        // ARM's libgcc can round a sum wrongly if the exponents differ by 33. Adding the sum's exact error mends that.
        const int exponent = @double_exponent(a), gap = exponent - @double_exponent(b);
        if (gap == 33 || gap == -33 || gap == 34 || gap == -34) {
          const double scale = exponent < 200 ? 0x1p+200 : 1, large = (gap > 0 ? a : b) * scale;  // clear of subnormals
          const double small = (gap > 0 ? b : a) * scale, sum = large + small;
          if (@double_exponent(sum) != 0x7ff) return (sum + (small - (sum - large))) / scale;
        }
      #endif
        return a + b;
      }`,
  multiply_add: `// result = coefficient (re + j im) + addend
      static void @multiply_add(double *result, const double *coefficient, double re, double im, const double *addend) {
        result[0] = @add(@add(coefficient[0] * re, coefficient[1] * -im), addend[0]);
        result[1] = @add(@add(coefficient[0] * im, coefficient[1] * re), addend[1]);
      }`,
  product: `#if defined(__ARM_ARCH_6M__) || defined(__ARM_ARCH_8M_BASE__)
      // These cores have no instruction for it, and the compiler's routine multiplies all of 64 bits.
      static int64_t @product(int32_t a, int32_t b) {
        const int32_t first = (a >> 16) * (b & 0xffff) + (int32_t)((uint32_t)(a & 0xffff) * (uint32_t)(b & 0xffff) >> 16);
        const int32_t second = (a & 0xffff) * (b >> 16) + (first & 0xffff);
        const int32_t high = (a >> 16) * (b >> 16) + (first >> 16) + (second >> 16);
        return (int64_t)((uint64_t)(uint32_t)high << 32 | (uint32_t)a * (uint32_t)b);
      }
      #else
      @INLINE int64_t @product(int32_t a, int32_t b) { return (int64_t)a * b; }
      #endif`,
  saturated: `// To the range from -2^bits to 2^bits - 1.
      @INLINE int64_t @saturated(int64_t x, int bits) {
        const int64_t limit = (int64_t)1 << bits;
        if (!@RARE((uint64_t)(x + limit) >> (bits + 1) != 0)) return x;
        return x < 0 ? -limit : limit - 1;
      }`,
  wrapping_product: `// Unsigned, since a part of a sum may wrap where the whole does not.
      static inline uint64_t @wrapping_product(int64_t a, int64_t b) { return (uint64_t)a * (uint64_t)b; }`,
  nearest: `// Ties go to the even number, and what is out of range gives 0.
      static int64_t @nearest(double x) {
        const double size = x < 0 ? -x : x, shift = x < 0 ? -0x1p+52 : 0x1p+52;
        return size < 0x1p+52 ? (int64_t)(x + shift - shift) : size < 9.2e18 ? (int64_t)x : 0;
      }`,
};

const addCarried = ({ type, sum, group }: Numbers): string =>
  `// Keeps what the sum rounded away, and adds it next time. So it follows steps far below its own last place.
  @INLINE void @add_carried(${type} *sum, ${type} *carry, ${type} increment) {
    const ${type} owed = ${sum("increment", "*carry")}, next = ${sum("*sum", "owed")};
    *carry = ${sum("owed", `-${group("next", "-*sum")}`)};
    *sum = next;
  }`;

/** Each of the `pieces` of a file, after the helpers that it is the first to need: from these, and from `more`. */
export function withHelpers(pieces: string[], numbers: Numbers, more: Record<string, string>): string[] {
  const left = new Map(Object.entries({ ...HELPERS, add_carried: addCarried(numbers), ...more }).reverse());
  return pieces.map((piece) => {
    const texts = [piece];
    for (const [name, text] of left)
      if (texts.some((user) => mentions(user, `@${name}`))) {
        texts.unshift(text);
        left.delete(name);
      }
    return paragraphs(texts);
  });
}
