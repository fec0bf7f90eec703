// What keeps the bits under the user's own flags, or stops the build where nothing can.
import { lines, mentions } from "./text.js";

export function includesOf(code: string): string {
  return lines(
    /\b(float|double)\b/.test(code) && "#include <float.h>",
    (mentions(code, "INFINITY") || mentions(code, "NAN")) && "#include <math.h>",
    "#include <string.h>",
  );
}

export function guardsOf(code: string): string {
  const doubles = mentions(code, "double");
  const floats = doubles || mentions(code, "float");
  const rare = mentions(code, "@RARE") || "";
  const inline = lines(
    `#ifdef __GNUC__
    #define @INLINE static inline __attribute__((always_inline, unused))${rare && "\n#define @RARE(condition) __builtin_expect(condition, 0)"}
    #else
    #define @INLINE static inline${rare && "\n#define @RARE(condition) (condition)"}
    #endif`,
    mentions(code, "@UNROLL") &&
      `#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__OPTIMIZE_SIZE__) && defined(__OPTIMIZE__) && \\
      !defined(__ARM_ARCH_6M__)
      #define @UNROLL _Pragma("GCC unroll 8")
      #else
      #define @UNROLL
      #endif`,
  );
  if (!floats) return inline;
  return lines(
    `#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \\
    defined(__NO_SIGNED_ZEROS__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
    #error "-ffast-math and its parts change this filter's bits: compile this file with -fno-fast-math"
    #elif FLT_EVAL_METHOD < 0 || FLT_EVAL_METHOD == 1 || FLT_EVAL_METHOD == 2
    #error "excess precision changes this filter's bits: on x86, compile with -msse2 -mfpmath=sse"`,
    doubles &&
      `#elif DBL_MANT_DIG != 53
      #error "this filter needs a 64-bit double: bake it again with precision=native, in q15, q31 or f32"`,
    "#endif",
    doubles && "typedef char @cannot_take_fsingle_precision_constant[sizeof 0.5 == sizeof(double) ? 1 : -1];",
    `// A fused multiply-add rounds once, where the module rounds twice. GCC's vectorizers fuse even with contraction off.
    #if defined(__GNUC__) && !defined(__clang__)
    #pragma GCC optimize("fp-contract=off", "no-tree-slp-vectorize", "no-tree-loop-vectorize")
    #elif defined(__clang__) && defined(__FMA__)
    #pragma clang fp contract(off) exceptions(maytrap)  // holds even under -ffp-contract=fast
    #else
    #pragma STDC FP_CONTRACT OFF
    #endif`,
    inline,
  );
}
