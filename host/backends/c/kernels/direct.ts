import { flushByPeak } from "../flush.js";
import { type KernelWriter, valuesOf } from "../part.js";
import { lines } from "../text.js";
import { hasPoleAtOne } from "./pole-at-one.js";

/** For states that are `count` doubles in a row. */
export function flushAll(count: number): string {
  return `int peak = 0;
    for (size_t k = 0; k < ${count}; k++) {
      if (@double_exponent(state->s[k]) > peak) peak = @double_exponent(state->s[k]);
    }
    ${flushByPeak("double", "memset(state, 0, sizeof *state);")}`;
}

export const writeDirect: KernelWriter = (record, { numbers }) => {
  const { count } = record;
  const { sum } = numbers;
  const [b, a] = [0, count].map((first) => valuesOf(record, numbers, first, count).map(Number));
  const [numerator, sumOfA] = [b, a].map((values) => values.reduce((total, value) => total + value, 0));
  const denominator = hasPoleAtOne(a, 1) ? 0 : sumOfA;
  const update = `state->s[k - 1] = ${sum("b[k] * x", "state->s[k]", "-a[k] * y")};`;
  return [
    {
      name: "direct",
      title: `${count} coefficients each in b and a`,
      equation: "Transposed direct form II: y = b[0] x + s[0], s[k - 1] = s[k] + b[k] x - a[k] y. The last s stays 0",
      state: `double s[${count}];`,
      tables: [
        { name: "b", values: b, use: "list" },
        { name: "a", values: a, use: "list" },
        { name: "steady_gain", values: [denominator ? numerator / denominator : b[0]], use: "single" },
      ],
      run: lines(
        `const double y = ${sum("b[0] * x", "state->s[0]")};`,
        count > 1 && `for (size_t k = 1; k < ${count}; k++) ${update}`,
        "return y;",
      ),
      start: lines(
        "const double y = x * steady_gain;",
        denominator !== 0 && [
          count > 2 && `for (size_t k = ${count - 1}; k > 1; k--) ${update}`,
          count > 1 && `state->s[0] = ${sum("y", "-b[0] * x")};`,
        ],
        !denominator && "memset(state, 0, sizeof *state);  // a pole at 1 has no steady state",
        "return y;",
      ),
      fromZero: !denominator,
      flush: flushAll(count),
      work: { products: 2 * count - 1, sums: 2 * count - 1 },
    },
  ];
};
