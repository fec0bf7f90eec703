import { exponentOf, topExponent } from "../flush.js";
import { type KernelWriter, valuesOf } from "../part.js";

export const writeNlms: KernelWriter = (record, { numbers }) => {
  const { type, sum, group } = numbers;
  const { count } = record;
  const [mu, epsilon] = valuesOf(record, numbers, 0, 2);
  const eachTap = `for (unsigned k = 0; k < ${count}; k++)`;
  return [
    {
      name: "nlms",
      title: `an adaptive filter of ${count} taps`,
      equation:
        "x is a signal s and a reference r. e = s - sum of w[k] r[n - k]; " +
        "w[k] += mu e r[n - k] / (epsilon + sum of r[n - k]^2)",
      state: `${type} weights[${count}], history[${count}];`,
      coefficients: { mu, epsilon },
      pair: "merges",
      run: `${type} reference = x[1], estimate = 0, energy = 0;
        ${eachTap} {
          const ${type} older = state->history[k];
          state->history[k] = reference;
          estimate = ${sum("estimate", "state->weights[k] * reference")};
          energy = ${sum("energy", "reference * reference")};
          reference = older;
        }
        const ${type} error = ${sum("x[0]", "-estimate")};
        const int exponent = ${exponentOf(type, "error")};
        if (exponent == ${topExponent(type)}) {  // overflowed
          ${eachTap} state->weights[k] = 0;
        } else if (exponent >= ${type === "float" ? "127 - 110" : "1023 - 960"}) {  // not nearly subnormal
          const ${type} change = mu * error / ${group("epsilon", "energy")};
          ${eachTap} state->weights[k] = ${sum("state->weights[k]", "change * state->history[k]")};
        }
        return error;`,
      start: `${eachTap} {
          state->weights[k] = 0;
          state->history[k] = x[1];
        }
        return x[0];`,
      work: { products: 1, length: count },
    },
  ];
};
