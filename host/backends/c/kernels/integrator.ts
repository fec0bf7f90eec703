import type { KernelWriter } from "../part.js";
import { addCarried } from "./carry.js";

const LARGEST_WORD = 0x3fffffff;

export const writeIntegrator: KernelWriter = ({ values, shift }, { numbers }) => {
  const common = {
    name: "integrator",
    title: "a running sum",
    equation: "y[n] = y[n - 1] + factor x[n]. It has no steady state, so a steady start leaves it at 0",
    coefficients: { factor: numbers.read(values, 0) },
    fromZero: true,
  };
  const atRest = "memset(state, 0, sizeof *state);";
  if (numbers.isFloat)
    return [
      {
        ...common,
        state: "float sum, carry;",
        run: `${addCarried("sum", "carry", "factor * x")}\nreturn state->sum;`,
        start: `${atRest}\nreturn factor * x;`,
        flush: `if (@float_exponent(state->sum) == 0xff || @float_exponent(state->carry) == 0xff) ${atRest}`,
      },
    ];
  const dropped = Number(numbers.read(values, 1));
  const increment = `(@product(factor, x) >> ${dropped})`;
  const limited = (value: string, limit: number | bigint): string =>
    `${value} > ${limit} ? ${limit} : ${value} < -${limit} ? -${limit} : ${value}`;
  return [
    {
      ...common,
      fractionBits: dropped + shift,
      state: "int64_t sum;",
      run: `const int64_t sum = state->sum + ${increment};
        state->sum = ${limited("sum", BigInt(LARGEST_WORD) << BigInt(shift))};  // it saturates
        return (int32_t)(state->sum >> ${shift});`,
      start: `const int64_t y = ${increment} >> ${shift};
        ${atRest}
        return (int32_t)(${limited("y", LARGEST_WORD)});`,
    },
  ];
};
