import type { StepRecord } from "../../../core/kernels/records.js";
import { exponentOf, topExponent } from "../flush.js";
import type { CType, Numbers } from "../numbers.js";
import { indexType, type KernelWriter, type Part, valuesOf } from "../part.js";
import { lines } from "../text.js";
import { magnitude, rescaling } from "./levels.js";
import { WINDOW_SUM_EQUATION, windowSum } from "./window-sum.js";

type Bodies = Pick<Part, "equation" | "state" | "coefficients" | "fractionBits" | "run" | "start">;

export const writeRms: KernelWriter = (record, { numbers }) => [
  {
    name: "rms",
    title: `the root mean square of ${record.count} samples`,
    ...(numbers.isFloat ? inFloats(record, numbers) : inWords(record, numbers)),
  },
];

/** Returns the root of `mean`, rounded correctly, and infinity for NaN. A project may not link the maths library. */
function rootOfMean(type: CType): string {
  const [word, bits, bias, suffix] = type === "float" ? ["uint32_t", 23, 127, "f"] : ["uint64_t", 52, 1023, ""];
  const unit = `((${word})1 << ${bits})`;
  const inSoftware = `if (mean == 0) return 0;
    const bool subnormal = ${exponentOf(type, "mean")} == 0;
    number.value = subnormal ? mean * 0x1p+64${suffix} : mean;
    const ${word} exponent = number.bits >> ${bits};
    ${word} rest = ((number.bits & (${unit} - 1)) | ${unit}) << (2 - (exponent & 1)), root = 0;
    for (${word} bit = 2 * ${unit}; bit; bit >>= 1, rest <<= 1) {  // with one bit more, to round by
      if (2 * root + bit > rest) continue;
      rest -= 2 * root + bit;
      root += bit;
    }
    number.bits = (((exponent + ${bias}) / 2 - (subnormal ? 33u : 1u)) << ${bits}) + (root + 1) / 2;`;
  return lines(
    `union { ${word} bits; ${type} value; } number = {(${word})${topExponent(type)} << ${bits}};
    if (${exponentOf(type, "mean")} == ${topExponent(type)}) return number.value;  // a square overflowed`,
    type === "float"
      ? `#if defined(__GNUC__) && defined(__arm__) && defined(__ARM_FP) && !defined(__SOFTFP__)
        __asm__("vsqrt.f32 %0, %1" : "=t"(number.value) : "t"(mean));
        #else
        ${inSoftware}
        #endif`
      : inSoftware,
    "return number.value;",
  );
}

function inFloats({ count }: StepRecord, numbers: Numbers): Bodies {
  const { type } = numbers;
  const window = count > 1 ? windowSum(count, numbers, "square") : undefined;
  const square = `const ${type} square = x * x;`;
  return {
    equation: window ? `The root of the mean square. ${WINDOW_SUM_EQUATION}` : "The root of the square",
    state: window?.state,
    run: lines(square, window?.push, `const ${type} mean = ${window ? `sum / ${count}` : "square"};`, rootOfMean(type)),
    start: lines(window && [square, window.fill], `return ${magnitude(numbers, "x")};`),
  };
}

function inWords(record: StepRecord, numbers: Numbers): Bodies {
  const { count } = record;
  const [shift, factor] = valuesOf(record, numbers, 0, 2);
  const index = indexType(count);
  const input = [rescaling(record, numbers), `x = ${magnitude(numbers, "x")};`];
  const squareOf = (x: string): string =>
    shift ? `((@product(${x}, ${x}) + ${2 ** (Number(shift) - 1)}) >> ${shift})` : `@product(${x}, ${x})`;
  return {
    equation: "An exact running sum of the rounded squares, then the word nearest to the root of their mean",
    state: `int64_t sum; ${index} oldest; int32_t ring[${count}];`,
    coefficients: { factor },
    fractionBits: 30,
    run: lines(
      input,
      `const int32_t old = state->ring[state->oldest];
      state->ring[state->oldest] = x;
      if (++state->oldest == ${count}) state->oldest = 0;
      state->sum += ${squareOf("x")} - ${squareOf("old")};
      const int32_t upper = (int32_t)(state->sum >> 31), lower = (int32_t)(state->sum & INT32_MAX);
      const int64_t mean = @product(upper, factor) * 2 + (@product(lower, factor) >> 30);
      int32_t root = 0;
      for (int32_t bit = 0x40000000; bit; bit >>= 1) {
        if (@product(root + bit, root + bit - 1) < mean) root += bit;
      }
      return root;`,
    ),
    start: lines(
      input,
      `state->sum = 0;
      for (${index} k = 0; k < ${count}; k++) {
        state->ring[k] = x;
        state->sum += ${squareOf("x")};
      }
      return x;`,
    ),
  };
}
