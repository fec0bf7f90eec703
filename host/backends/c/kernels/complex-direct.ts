import { type KernelWriter, valuesOf } from "../part.js";
import { block, lines } from "../text.js";
import { flushAll } from "./direct.js";
import { hasPoleAtOne } from "./pole-at-one.js";

function totalOf(pairs: number[]): [re: number, im: number] {
  const part = (first: number): number => pairs.reduce((sum, value, at) => (at % 2 === first ? sum + value : sum), 0);
  return [part(0), part(1)];
}

export const writeComplexDirect: KernelWriter = (record, { numbers }) => {
  const { count } = record;
  const { sum } = numbers;
  const [b, a] = [0, 2 * count].map((first) => valuesOf(record, numbers, first, 2 * count).map(Number));
  const [[bRe, bIm], [aRe, aIm]] = [b, a].map(totalOf);
  const norm = hasPoleAtOne(a, 2) ? 0 : aRe * aRe + aIm * aIm;
  const steadyGain = norm ? [(bRe * aRe + bIm * aIm) / norm, (bIm * aRe - bRe * aIm) / norm] : b.slice(0, 2);
  const update = `@multiply_add(state->s + k - 2, b + k, x[0], x[1], state->s + k);
    @multiply_add(state->s + k - 2, a + k, -y[0], -y[1], state->s + k - 2);`;
  const output = "x[0] = y[0];\nx[1] = y[1];";
  return [
    {
      name: "direct",
      routine: "complex_direct",
      title: `${count} complex coefficients each in b and a, as re, im`,
      equation: "Transposed direct form II: y = b[0] x + s[0], s[k - 1] = s[k] + b[k] x - a[k] y. The last s stays 0",
      state: `double s[2 * ${count}];`,
      tables: [
        { name: "b", values: b, use: "list" },
        { name: "a", values: a, use: "list" },
        { name: "steady_gain", values: steadyGain, use: "list" },
      ],
      pair: "replaces",
      run: lines(
        "double y[2];",
        "@multiply_add(y, b, x[0], x[1], state->s);",
        count > 1 && block(`for (size_t k = 2; k < ${2 * count}; k += 2)`, update),
        output,
      ),
      start: lines(
        `const double y[2] = {${sum("steady_gain[0] * x[0]", "-steady_gain[1] * x[1]")}, ${sum("steady_gain[0] * x[1]", "steady_gain[1] * x[0]")}};`,
        count > 1 &&
          block(
            `for (size_t k = ${2 * count - 2}; k > 0; k -= 2)`,
            norm ? update : update.replace(/[xy]\[\d\]/g, "$& * 0"),
          ),
        output,
      ),
      fromZero: !norm,
      flush: flushAll(2 * count),
      work: { products: 8 * count - 4, sums: 8 * count - 4 },
    },
  ];
};
