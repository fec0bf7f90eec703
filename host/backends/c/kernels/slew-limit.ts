import { type KernelWriter, type Table, valuesOf } from "../part.js";
import { block, lines } from "../text.js";
import { Accumulator, flushEach, ordering, rescaling, SUM_FRACTION_BITS } from "./levels.js";

export const writeSlewLimit: KernelWriter = (record, { numbers }) => {
  const { isFloat } = numbers;
  const type = isFloat ? numbers.type : "int64_t";
  const y = new Accumulator("y", numbers);
  const values = valuesOf(record, numbers, 0, 4);
  const limits = [0, 2].map((at) => (isFloat ? values[at] : BigInt(values[at]) << BigInt(values[at + 1])));
  const fractionBits = isFloat ? 0 : record.scaleBits + SUM_FRACTION_BITS;
  const input = [ordering(numbers), rescaling(record, numbers)];
  const target = isFloat ? "x" : `(int64_t)x * ${2 ** SUM_FRACTION_BITS}`;
  const rounded = `(int32_t)((state->y + ${2 ** (SUM_FRACTION_BITS - 1)}) >> ${SUM_FRACTION_BITS})`;
  return [
    {
      name: "slew_limit",
      title: "the most change in one sample",
      equation: "y += clamp(x - y, -fall, rise)",
      state: y.declaration,
      tables: ["rise", "fall"].map((name, index): Table => ({
        name,
        values: [limits[index]],
        type,
        fractionBits,
        use: "single",
      })),
      run: lines(
        input,
        `const ${type} gap = ${isFloat ? numbers.sum(target, ...y.parts.map((part) => `-state->${part}`)) : `${target} - state->y`};`,
        block(
          "if (gap > rise || gap < -fall)",
          y.add("(gap > rise ? rise : -fall)"),
          `return ${isFloat ? y.value : rounded};`,
        ),
        y.set("x"),
        "return x;",
      ),
      start: lines(input, y.set("x"), "return x;"),
      flush: flushEach(numbers, y),
    },
  ];
};
