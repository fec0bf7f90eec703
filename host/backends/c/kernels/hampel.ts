import { type KernelWriter, valuesOf } from "../part.js";
import { lines } from "../text.js";
import { shifted } from "./levels.js";
import { sortedWindow } from "./median.js";

export const writeHampel: KernelWriter = (record, { numbers }) => {
  const { type, isFloat, sum } = numbers;
  const { count } = record;
  const [limit, shift] = valuesOf(record, numbers, 0, 2);
  const { slide, ...window } = sortedWindow(count, numbers);
  const middle = count >> 1;
  // A difference of words fits 32 bits without a sign, and their median deviation 31.
  const size = isFloat ? type : "uint32_t";
  const less = (upper: string, lower: string): string =>
    isFloat ? sum(upper, `-${lower}`) : `(uint32_t)${upper} - (uint32_t)${lower}`;
  const allowance = isFloat ? "limit * deviation" : shifted("@product(limit, (int32_t)deviation)", shift);
  return [
    {
      ...window,
      name: "hampel",
      title: `a Hampel filter of ${count} samples`,
      equation:
        "The middle sample, or the median if it lies more than limit times the median deviation from it. Deviations " +
        "grow both ways from the median, so merging the two sides finds their own median",
      coefficients: { limit },
      fractionBits: isFloat ? 0 : Number(shift),
      run: lines(
        slide,
        `const unsigned centre = state->oldest + ${middle};
        const ${type} y = state->ring[centre < ${count} ? centre : centre - ${count}], median = sorted[${middle}];
        ${size} deviation = 0;`,
        count > 1 &&
          `for (unsigned below = ${middle}, above = ${middle}; above - below < ${middle};) {
            const ${size} down = ${less("median", "sorted[below - 1]")}, up = ${less("sorted[above + 1]", "median")};
            deviation = down < up ? down : up;
            if (down < up) below--;
            else above++;
          }`,
        `const ${size} distance = y > median ? ${less("y", "median")} : ${less("median", "y")};
        return distance > ${allowance} ? median : y;`,
      ),
      start: lines(window.start, "return input;"),
      work: { products: 1, length: count },
    },
  ];
};
