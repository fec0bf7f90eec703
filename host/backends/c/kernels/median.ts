import type { Numbers } from "../numbers.js";
import type { KernelWriter } from "../part.js";
import { lines } from "../text.js";
import { ordering } from "./levels.js";

/** The last samples as a ring, and in rising order. `slide` takes `x` in, and leaves a pointer `sorted`. */
export function sortedWindow(count: number, numbers: Numbers): Record<"state" | "slide" | "start", string> {
  const { type } = numbers;
  return {
    state: `unsigned oldest; ${type} ring[${count}], sorted[${count}];`,
    slide: lines(
      `${type} *sorted = state->sorted;`,
      "unsigned gap = 0;",
      ordering(numbers),
      count > 1 &&
        `for (unsigned span = ${count}; span > 1; span -= span / 2) {
          if (sorted[gap + span / 2] <= state->ring[state->oldest]) gap += span / 2;
        }
        for (; gap < ${count - 1} && sorted[gap + 1] < x; gap++) sorted[gap] = sorted[gap + 1];
        for (; gap > 0 && sorted[gap - 1] > x; gap--) sorted[gap] = sorted[gap - 1];`,
      `sorted[gap] = state->ring[state->oldest] = x;
      if (++state->oldest == ${count}) state->oldest = 0;`,
    ),
    start: lines(
      `const ${type} input = x;`,
      ordering(numbers),
      `for (unsigned k = 0; k < ${count}; k++) state->ring[k] = state->sorted[k] = x;`,
    ),
  };
}

export const writeMedian: KernelWriter = ({ count, shift }, { numbers }) => {
  const { type, sum, isFloat } = numbers;
  const middle = count >> 1;
  const half = type === "float" ? "0.5f" : "0.5";
  const { slide, ...window } = sortedWindow(count, numbers);
  const meanOf = (upper: string, lower: string): string =>
    isFloat ? sum(`${upper} * ${half}`, `${lower} * ${half}`) : numbers.narrow(`(int64_t)${upper} + ${lower}`, shift);
  const median = count % 2 ? `sorted[${middle}]` : meanOf(`sorted[${middle}]`, `sorted[${middle - 1}]`);
  return [
    {
      ...window,
      name: "median",
      title: `the median of ${count} samples`,
      equation: "Finds the oldest sample among the sorted ones, and slides the gap that it leaves to where x belongs",
      run: lines(slide, `return ${median};`),
      work: { length: Math.log2(count) + count / 3 },
      start: lines(window.start, `return ${isFloat || count % 2 ? "input" : meanOf("input", "input")};`),
    },
  ];
};
