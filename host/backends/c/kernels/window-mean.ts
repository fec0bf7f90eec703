import { indexType, type KernelWriter, type Part } from "../part.js";
import { lines } from "../text.js";
import { addCarried } from "./carry.js";

/**
 * The sum of the last `count` floats, 2 or more, without subtracting. `push` takes `x` in and declares `sum`, and `fill`
 * makes `x` all that there has been.
 */
export function windowSum(count: number): { state: string; equation: string; push: string; fill: string } {
  const index = indexType(count);
  const half = count >> 1;
  const filled = `const ${index} at = state->position, filled = at < ${half} ? at : at - ${half};`;
  return {
    equation:
      "The ring is two blocks. While one fills, the other is turned into sums up to its end. So nothing is " +
      "subtracted: the sum cannot drift, and a spike leaves no trace",
    state: `${index} position; float prefix, prefix_carry, suffix, suffix_carry, previous, ring[${2 * half}];`,
    push: `${filled}
      const float oldest = ${count % 2 ? "state->ring[at]" : `filled == ${half - 1} ? 0 : state->ring[(at + 1) % ${2 * half}]`};
      state->ring[at] = x;
      ${addCarried("prefix", "prefix_carry", "x")}
      ${addCarried("suffix", "suffix_carry", `state->ring[${2 * half - 1} - at]`)}
      state->ring[${2 * half - 1} - at] = state->suffix;
      const float sum = oldest + state->previous + state->prefix;
      if (filled == ${half - 1}) {
        state->previous = state->prefix;
        state->prefix = state->prefix_carry = state->suffix = state->suffix_carry = 0;
      }
      state->position = at == ${2 * half - 1} ? 0 : at + 1;`,
    fill: `${filled}
      state->prefix = state->suffix = filled ? x * (float)filled : 0;
      state->prefix_carry = state->suffix_carry = 0;
      state->previous = x * ${half}.0f;
      for (${index} k = 0; k < ${half}; k++) {
        const float to_end = x * (float)(${half} - k);
        state->ring[at - filled + k] = k < filled ? x : to_end;
        state->ring[${half} - at + filled + k] = k < ${half} - filled ? x : to_end;
      }`,
  };
}

export const writeWindowMean: KernelWriter = ({ count, shift, values }, { numbers }): Part[] => {
  const common = { name: "average", routine: "window_mean", title: `the mean of ${count} samples` };
  if (numbers.isFloat) {
    if (count === 1) return [];
    const { state, equation, push, fill } = windowSum(count);
    const [run, start] = [lines(push, `return sum / ${count}.0f;`), lines(fill, "return x;")];
    return [{ ...common, state, equation, run, start }];
  }
  const index = indexType(count);
  const sumShift = Number(numbers.read(values, 0));
  const mean = `return (int32_t)(@product(reciprocal, (int32_t)(state->sum >> ${sumShift})) >> ${shift});`;
  return [
    {
      ...common,
      equation: "An exact running sum, times 1 / length and the change of scale",
      state: `int64_t sum; ${index} oldest; int32_t ring[${count}];`,
      coefficients: { reciprocal: numbers.read(values, 1) },
      fractionBits: sumShift + shift,
      run: `state->sum += (int64_t)x - state->ring[state->oldest];
        state->ring[state->oldest] = x;
        if (++state->oldest == ${count}) state->oldest = 0;
        ${mean}`,
      start: `for (${index} k = 0; k < ${count}; k++) state->ring[k] = x;
        state->sum = (int64_t)x * ${count};
        ${mean}`,
    },
  ];
};
