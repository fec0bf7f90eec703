import { type KernelWriter, valuesOf } from "../part.js";
import { lines } from "../text.js";
import { ordering, rescaling } from "./levels.js";

export const writeClamp: KernelWriter = (record, { numbers }) => {
  const [low, high] = valuesOf(record, numbers, 0, 2);
  const end = numbers.isFloat ? Infinity : 2 ** 31;
  const coefficients = { ...(low > -end && { low }), ...(high < end - 1 && { high }) };
  return [
    {
      name: "clamp",
      title: "limits",
      equation: "min(max(x, low), high)",
      coefficients,
      fractionBits: record.scaleBits,
      realOnly: true,
      run: lines(
        ordering(numbers),
        rescaling(record, numbers),
        "low" in coefficients && "if (x < low) return low;",
        "high" in coefficients ? "return x > high ? high : x;" : "return x;",
      ),
    },
  ];
};
