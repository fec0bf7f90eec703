import { indexType, type KernelWriter } from "../part.js";
import { lines } from "../text.js";

export const writeAverage: KernelWriter = ({ count, shift }, { numbers, format }) => {
  const { type, sum, group } = numbers;
  const index = indexType(count);
  const length = numbers.isFloat ? `${count}.0${type === "float" ? "f" : ""}` : count;
  const mean = `return ${shift ? `state->sum * ${2n ** BigInt(shift)}` : "state->sum"} / ${length};`;
  const watches = format.startsWith("f");
  const [share, largest] = type === "float" ? ["0x1p-12f", "FLT_MAX"] : ["0x1p-24", "DBL_MAX"];
  const afterSpike = ` else if (!(old < 1 && old > -1)) {
      // A spike leaves its rounding in the sum. Once all that remains is far smaller, that is summed anew.
      const ${type} size = old < 0 ? -old : old, share = size * ${share};
      if (!(size < state->bar)) {
        if (!(share <= state->bar)) state->bar = share <= ${largest} ? share : ${largest};
        if (state->bar > 1) {
          ${index} k = state->oldest, left = ${count};
          for (; left && state->ring[k] < state->bar && state->ring[k] > -state->bar; left--) k = k + 1 < ${count} ? k + 1 : 0;
          if (!left) {
            state->sum = state->bar = 0;
            for (k = 0; k < ${count}; k++) state->sum = ${sum("state->sum", "state->ring[k]")};
          }
        }
      }
    }`;
  return [
    {
      name: "average",
      title: `the mean of ${count} samples`,
      equation: "A running sum. At each wrap the sum of the fresh samples replaces it, so that errors cannot pile up",
      state: `${index} oldest; ${type} sum, fresh, ${watches ? "bar, " : ""}ring[${count}];`,
      run: `const ${type} old = state->ring[state->oldest];
        state->sum = ${sum("state->sum", group("x", "-old"))};
        state->fresh = ${sum("state->fresh", "x")};
        state->ring[state->oldest] = x;
        if (++state->oldest == ${count}) {
          state->oldest = 0;
          state->sum = state->fresh;
          state->fresh = ${watches ? "state->bar = " : ""}0;
        }${watches ? afterSpike : ""}
        ${mean}`,
      start: lines(
        `for (${index} k = 0; k < ${count}; k++) state->ring[k] = x;`,
        `state->sum = x * ${length};`,
        watches && [`state->fresh = state->oldest ? x * (${type})state->oldest : 0;`, "state->bar = 0;"],
        mean,
      ),
    },
  ];
};
