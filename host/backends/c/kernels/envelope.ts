import { type KernelWriter, valuesOf } from "../part.js";
import { lines } from "../text.js";
import { Accumulator, flushEach, magnitude, rescaling, shifted, SUM_FRACTION_BITS } from "./levels.js";

export const writeEnvelope: KernelWriter = (record, { numbers }) => {
  const { type, isFloat } = numbers;
  const [attack, attackShift, release, releaseShift] = valuesOf(record, numbers, 0, 4);
  const y = new Accumulator("y", numbers);
  const input = [rescaling(record, numbers), `x = ${magnitude(numbers, "x")};`];
  const change = isFloat
    ? "(gap > 0 ? attack : release) * gap"
    : `gap > 0 ? ${shifted("@product(attack, gap)", attackShift)} : ${shifted("@product(release, gap)", releaseShift)}`;
  const bits = (shift: number | bigint): number => (isFloat ? 0 : SUM_FRACTION_BITS + Number(shift));
  return [
    {
      name: "envelope",
      title: "an envelope follower",
      equation: "y += (|x| > y ? attack : release) (|x| - y)",
      state: y.declaration,
      coefficients: { attack, release },
      fractionBits: { attack: bits(attackShift), release: bits(releaseShift) },
      run: lines(
        input,
        `const ${type} gap = ${isFloat ? numbers.sum("x", `-${y.value}`) : `x - ${y.value}`};`,
        y.add(change),
        `return ${y.value};`,
      ),
      start: lines(input, y.set("x"), "return x;"),
      flush: flushEach(numbers, y),
    },
  ];
};
