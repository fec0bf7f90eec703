// Arithmetic on numbers under 2, in floats or in Q30, as assembly/kernels/tunable/fractions.ts.
import { WordLayout } from "../../../../assembly/abi/kernels.js";
import { type Constant, tableOf } from "../constants.js";
import { decimal, literal, type Numbers } from "../numbers.js";
import { block, lines } from "../text.js";

export const FRACTION_BITS: number = WordLayout.fractionBits;

/** (π/2)^k / k! for the odd k */
const SINE_TERMS = [
  1.5707963267948966, 0.6459640975062462, 0.07969262624616703, 0.004681754135318687, 0.00016044118478735975,
  3.598843235212084e-6, 5.692172921967924e-8, 6.688035109811464e-10, 6.066935731106192e-12, 4.377065467313739e-14,
  2.571422892860472e-16,
];
/** As much of each series as the type can show. */
const LENGTHS: Record<string, { sine: number; decay: number }> = {
  float: { sine: 6, decay: 9 },
  int32_t: { sine: 8, decay: 11 },
  double: { sine: 11, decay: 17 },
};

/** Each gives a C expression. */
export interface Fractions {
  constant(value: number): string;
  multiply(left: string, right: string): string;
  /** In Q30 these two have 60 fraction bits, and serve only `ratio`. */
  exact(left: string, right: string): string;
  whole(x: string): string;
  ratio(part: string, whole: string): string;
  /** 1 - x */
  rest(x: string): string;
  /** The states move by twice the trapezoidal increments. Q29 of that is the increment's own Q30. */
  doubled(x: string): string;
}

function rounded(value: number, { type }: Numbers): number {
  return type === "double" ? value : type === "float" ? Math.fround(value) : Math.round(value * 2 ** FRACTION_BITS);
}

/** In brackets, if it has an operator outside any. */
function operand(text: string): string {
  let outside = text;
  while (/\([^()]*\)/.test(outside)) outside = outside.replace(/\([^()]*\)/g, "");
  return / [-+*/] /.test(outside) ? `(${text})` : text;
}

export function fractionsOf(numbers: Numbers): Fractions {
  const { isFloat, type, sum } = numbers;
  const constant = (value: number): string => {
    if (value === 1) return isFloat ? "1" : "@ONE";
    return `${literal(rounded(value, numbers), type)} /* ${decimal(Math.fround(value), "float")} */`;
  };
  const rest = (x: string): string => sum(constant(1), `-${x}`);
  if (!isFloat)
    return {
      constant,
      rest,
      multiply: (left, right) => `@multiply(${left}, ${right})`,
      exact: numbers.product,
      whole: (x) => `(int64_t)${x} * @ONE`,
      ratio: (part, whole) => `@ratio(${part}, ${whole})`,
      doubled: (x) => x,
    };
  // A chain of products is taken from the left, as C does.
  const leading = (text: string): string => (/ [-+] /.test(text) ? operand(text) : text);
  const multiply = (left: string, right: string): string => `${leading(left)} * ${operand(right)}`;
  return {
    constant,
    rest,
    multiply,
    exact: multiply,
    whole: (x) => x,
    ratio: (part, whole) => `${leading(part)} / ${operand(whole)}`,
    doubled: (x) => multiply("2", x),
  };
}

export function sineTerms(numbers: Numbers): Constant {
  const values = SINE_TERMS.slice(0, LENGTHS[numbers.type].sine).map((term) => rounded(term, numbers));
  return tableOf(
    "sine",
    { name: "terms", values, fractionBits: numbers.isFloat ? 0 : FRACTION_BITS, use: "list" },
    numbers,
  );
}

const IN_WORDS: Record<string, string> = {
  ONE: "#define @ONE ((int32_t)1 << 30)  // tuning works in Q30",
  multiply:
    "static inline int32_t @multiply(int32_t a, int32_t b) { return (int32_t)((@product(a, b) + @ONE / 2) >> 30); }",
  ratio: `// In Q30, for a part no larger than the whole. The divisor keeps its first 31 bits.
    static int32_t @ratio(int64_t part, int64_t whole) {
    #ifdef __GNUC__
      const int room = __builtin_clzll((uint64_t)whole) - 1;
    #else
      int room = 0;
      while (room < 62 && !(whole >> (62 - room))) room++;
    #endif
      return (int32_t)(((int64_t)((uint64_t)part << room) >> 2) / (whole << room >> 32));
    }`,
  times: `// The f32 with these bits, times a factor.
    static inline int32_t @times(int32_t bits, int32_t factor, int shift) {
      return (int32_t)(@product((bits & 0x7fffff) | 0x800000, factor) >> (shift - (bits >> 23)));
    }`,
};

export function fractionHelpers(numbers: Numbers): Record<string, string> {
  const { type, sum, isFloat } = numbers;
  const { constant, multiply } = fractionsOf(numbers);
  const last = LENGTHS[type].sine - 1;
  const squared = sum(isFloat ? "2 * sum" : "sum + sum", `-${multiply("sum", "sum")}`);
  return {
    ...(!isFloat && IN_WORDS),
    sine: lines(
      "// sin(x pi / 2) for x from 0 to 1, by its Taylor series. A C library's would differ in the last bits.",
      sineTerms(numbers).definition,
      block(
        `${type === "float" ? "@INLINE" : "static"} ${type} @sine(${type} x)`,
        `const ${type} square = ${multiply("x", "x")};`,
        `${type} sum = @sine_terms[${last}];`,
        type !== "double" && "@UNROLL",
        `for (int k = ${last - 1}; k >= 0; k--) sum = ${sum("@sine_terms[k]", `-${multiply("sum", "square")}`)};`,
        `return ${multiply("sum", "x")};`,
      ),
    ),
    decay: lines(
      "// 1 - e^(-4 z) for z from 0 to pi / 4: the series for z, then twice 1 - (1 - sum)^2.",
      block(
        `static ${type} @decay(${type} z)`,
        `${type} sum = ${constant(1)};`,
        `for (int k = ${LENGTHS[type].decay}; k > 1; k--) sum = ${sum(constant(1), `-${multiply("sum", "z")} / ${isFloat ? `(${type})` : ""}k`)};`,
        `sum = ${multiply("sum", "z")};`,
        `sum = ${squared};`,
        `return ${squared};`,
      ),
    ),
  };
}
