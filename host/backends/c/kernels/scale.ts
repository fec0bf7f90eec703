import { type KernelWriter, valuesOf } from "../part.js";

export const writeScale: KernelWriter = (record, { numbers }) => {
  const [factor, shift, offset] = valuesOf(record, numbers, 0, 3);
  const product = shift ? `(@product(factor, x) + ${2n ** BigInt(shift) / 2n}) >> ${shift}` : "@product(factor, x)";
  return [
    {
      name: "scale",
      title: "a factor and an offset",
      equation: `factor x + offset${numbers.isFloat ? "" : ". The factor also changes the word's scale"}`,
      coefficients: { factor, offset },
      fractionBits: { factor: Number(shift), offset: record.scaleBits },
      realOnly: true,
      run: `return ${numbers.isFloat ? numbers.sum("factor * x", "offset") : `(int32_t)(${product}) + offset`};`,
    },
  ];
};
